import { afterAll, beforeAll, expect, test } from "vitest";
import { pageAt } from "@/components/shell/addresses";
import { newestRelease } from "../releases/releases";
import { ok, outcome } from "../support/person";

// A release's portal has a record of every kind.
let portal;
beforeAll(async () => {
  portal = await newestRelease.serve(await newestRelease.restore());
  await ok(portal.admin.signIn());
  await portal.invite("invited-person", "passkeys", ["user"]);
});
afterAll(() => portal.dispose());

const search = async (person, q) => (await ok(person.get(`/search?${new URLSearchParams({ q })}`))).items;

/** Each kind, the list that shows it, and the field that names an item. */
const kinds = [
  ["account", "/accounts"],
  ["role", "/roles"],
  ["service", "/identity-services"],
  ["application", "/applications"],
  ["invitation", "/invitations", "account"],
  ["blocked-name", "/blocklist"],
  ["registration", "/registrations", "account"],
  ["token", "/tokens"],
  ["mail-connection", "/mail-connections"],
  ["mail", "/outbox", "subject"],
  ["keystore", "/keystores"],
  ["certificate", "/certificates", "title"],
  ["authority", "/authorities"],
  ["certificate-profile", "/certificate-profiles"],
  ["bundle", "/bundles"],
  ["secret", "/secrets"],
  ["baseline", "/baselines"],
  ["host", "/hosts"],
  ["workflow", "/workflows"],
  ["job-resource", "/job-resources"],
  ["job-file", "/job-files"],
  ["order", "/orders"],
  ["deployment", "/deployments"],
];

const firstOf = async (list, field = "name") => (await ok(portal.admin.get(list))).items[0][field];

test.each(kinds)(
  "a record of the kind %s is found by its name, in any case, and leads to a page",
  async (kind, list, field) => {
    const title = await firstOf(list, field);
    const hit = (await search(portal.admin, title.toUpperCase())).find(
      (item) => item.kind === kind && item.title === title,
    );
    expect(pageAt(hit.href)).toBeDefined();
  },
);

test("a caller finds a kind exactly if they may read its list", async () => {
  const titles = await Promise.all(kinds.map(([, list, field]) => firstOf(list, field)));
  const { permissions } = await ok(portal.admin.get("/me"));
  const reading = permissions.filter((path) => /:(view|invite)$/.test(path));
  // Each is in and out of some token, and no two are always together.
  const bits = [0, 1, 2, 3, 4].flatMap((bit) =>
    [0, 1].map((value) => reading.filter((_, n) => ((n >> bit) & 1) === value)),
  );
  for (const scopes of [...bits, ["metrics:view"]]) {
    const script = await portal.admin.script(scopes);
    for (const [n, [kind, list]] of kinds.entries()) {
      const mayList = (await script.get(list)).status === 200;
      const found = (await search(script, titles[n])).filter(
        (hit) => hit.kind === kind && !hit.detail?.startsWith("issued by"),
      );
      expect([kind, found.length > 0], scopes.join()).toEqual([kind, mayList]);
    }
  }
});

test("an entry is found by its alias, and an issued certificate also without the inventory", async () => {
  await ok(portal.admin.post("/keystores", { name: "found store" }));
  const entry = { alias: "needle/1", subject: "CN=haystack.test", key: { algorithm: "EC", curve: "P-256" } };
  await ok(portal.admin.post("/keystores/found store/key-pairs", entry));
  expect(await search(portal.admin, "needle")).toContainEqual({
    kind: "keystore-entry",
    title: "needle/1",
    detail: "in found store",
    href: "/keystores/found%20store?open=needle%2F1",
  });

  await ok(portal.admin.post("/keystores/found store/entries/needle%2F1/certify", { authority: "issuing" }));
  const issuer = await portal.admin.script(["pki:authorities:view"]);
  expect(await search(issuer, "haystack")).toMatchObject([
    { kind: "certificate", href: expect.stringMatching(/^\/authorities\/issuing\?open=/) },
  ]);

  await ok(portal.admin.delete("/keystores/found store/entries/needle%2F1"));
  expect((await search(portal.admin, "needle")).filter(({ kind }) => kind === "keystore-entry")).toEqual([]);
});

test("the record with the very name comes first, however many contain it", async () => {
  for (const name of ["ann", "anna", ..."1234567".split("").map((n) => `${n}-joanne`)])
    await ok(portal.admin.post("/roles", { name }));
  const titles = (await search(portal.admin, " Ann "))
    .filter(({ kind }) => kind === "role")
    .map(({ title }) => title);
  expect(titles).toEqual(["ann", "anna", "1-joanne", "2-joanne", "3-joanne"]);
});

test("a member finds their own tokens and nothing else, and a stranger is refused", async () => {
  const member = await portal.memberWith("searcher", ["metrics:view"]);
  await ok(member.post("/me/tokens", { name: "admin script", scopes: ["metrics:view"], days: 1 }));
  expect(await search(member, "admin")).toEqual([
    { kind: "token", title: "admin script", detail: "Yours", href: "/profile" },
  ]);
  expect(await outcome(portal.person("stranger").get("/search?q=admin"))).toMatch(/not_signed_in/);
});

test("wildcards are plain text, and nothing is found for nothing", async () => {
  for (const q of ["", "  ", "%%%", "___", "\u200b"]) expect(await search(portal.admin, q)).toEqual([]);
  expect((await portal.admin.get(`/search?q=${"a".repeat(201)}`)).status).toBe(400);
});
