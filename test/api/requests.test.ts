import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { routes } from "@/lib/api/routes";
import { audit } from "@/lib/core/audit/audit";
import { DAY, MINUTE } from "@/lib/core/clock";
import { inlineSchemas } from "../support/inline-schemas";
import { ok, outcome } from "../support/person";
import { ownPortal, sharedPortal } from "../support/portal";

const portal = sharedPortal();
const pathOf = (route) => route.path.replace(/:\w+/g, "x");

describe("every route with a body", () => {
  const send = (route, body, headers) =>
    outcome(portal.admin.request(route.method.toUpperCase(), pathOf(route), body, headers));
  const withBody = routes.filter((route) => route.body);

  test.each([
    ["broken JSON", '{"name": ', "400 malformed_body"],
    ["bytes that are not UTF-8", Buffer.from([0x22, 0xff, 0x22]), "400 malformed_body"],
    ["a list", "[]", "400 invalid_input"],
    ["null", "null", "400 invalid_input"],
    ["a NUL", '{"name": "a\\u0000"}', "400 invalid_input"],
    ["half a surrogate pair", '{"name": "\\ud800"}', "400 invalid_input"],
    ["65 levels", `{"a":${"[".repeat(64)}${"]".repeat(64)}}`, "400 malformed_body"],
    ["deep nesting", `${"[".repeat(20_000)}"\\u0041"${"]".repeat(20_000)}`, "400 malformed_body"],
  ])("refuses %s", async (_, body, expected) => {
    for (const route of withBody) expect(await send(route, body), route.path).toBe(expected);
  });

  test("refuses a form", async () => {
    const form = { "content-type": "application/x-www-form-urlencoded" };
    for (const route of withBody)
      expect(await send(route, "a=1", form), route.path).toBe("415 unsupported_media_type");
  });

  test("refuses one byte more than its limit", async () => {
    for (const route of withBody) {
      expect(await send(route, " ".repeat((route.maxBodyBytes ?? 65_536) + 1)), route.path).toBe(
        "413 too_large",
      );
    }
  });
});

test("a body without a stated length is refused at the limit too", async () => {
  const body = ReadableStream.from(Array.from({ length: 70 }, () => new Uint8Array(1024)));
  const response = await fetch(`${portal.address}/api/v1/login`, { method: "POST", body, duplex: "half" });
  expect(response.status).toBe(413);
});

test("odd addresses and queries are never a server error", async () => {
  const queries = [
    "q=%00",
    "q=%ff%",
    "cursor=%27",
    "cursor=99999999999",
    "limit=-1",
    "from=0000-01-01",
    "to=9999-12-31T23:59:59-23:00",
  ];
  for (const route of routes.filter(({ method }) => method === "get")) {
    const paths = [
      ...queries.map((query) => `${pathOf(route)}?${query}`),
      route.path.replace(/:\w+/g, "%00%ff"),
    ];
    for (const path of paths) expect((await portal.admin.get(path)).status, path).toBeLessThan(500);
  }
  expect(await outcome(portal.admin.get("/nowhere"))).toBe("404 not_found");
});

test.each(["https://example.net", "null", undefined])(
  "a write by cookie from the origin %s is refused",
  async (origin) => {
    expect(await outcome(portal.admin.request("POST", "/roles", { name: "forged" }, { origin }))).toBe(
      "403 origin_mismatch",
    );
  },
);

test("links come from the configured address, whatever the request claims", async () => {
  const headers = { "x-forwarded-host": "example.net", "x-forwarded-for": "192.0.2.1" };
  const { link } = await ok(
    portal.admin.request("POST", "/invitations", { account: "linked", roles: [] }, headers),
  );
  expect(link.startsWith(`${portal.url}/invite?token=`)).toBe(true);
  expect((await ok(portal.admin.get("/audit?limit=1"))).items[0].address).toBe("127.0.0.1");
});

test("public routes are limited by address, as a trusted proxy reports it", async () => {
  const own = await ownPortal({ KEYSTEAD_RATE_LIMIT: "on", KEYSTEAD_TRUSTED_PROXIES: "127.0.0.1" });
  const from = (chain) => own.person("x").request("POST", "/login", {}, { "x-forwarded-for": chain });
  for (let n = 0; n < 60; n++) expect((await from(`192.0.2.${n}, 2001:db8::${n}`)).status).toBe(400);
  const refused = await from("2001:db8::ffff");
  expect([refused.body.code, Number(refused.headers.get("retry-after")) > 0]).toEqual(["rate_limited", true]);
  expect((await from("2001:db8:1::1")).status).toBe(400);
  own.travel(MINUTE);
  expect((await from("2001:db8::1")).status).toBe(400);
});

test("the health check answers, and the OpenAPI document describes every route", async () => {
  expect((await fetch(`${portal.address}/healthz`)).status).toBe(200);
  const { paths } = inlineSchemas(await ok(portal.person("reader").get("/openapi.json")));
  expect(Object.values(paths).flatMap(Object.keys)).toHaveLength(routes.length);
  expect(paths["/registrations/{id}/approve"].post).toMatchObject({
    "x-access": "identity:registrations:approve",
    requestBody: {
      content: { "application/json": { schema: { properties: { roles: { type: "array" } } } } },
    },
  });
});

describe("lists", () => {
  test.each(["/roles", "/identity-services", "/audit", "/invitations", "/accounts"])(
    "%s pages without gaps or repeats",
    async (path) => {
      await portal.member(`paged${path.slice(1)}`, ["user"]);
      await ok(portal.admin.post("/invitations", { account: "open", roles: [] }));
      const paged = [];
      for (let cursor = ""; cursor !== null; ) {
        const page = await ok(portal.admin.get(`${path}?limit=1&cursor=${encodeURIComponent(cursor)}`));
        paged.push(...page.items);
        cursor = page.next;
      }
      expect(paged.length).toBeGreaterThan(1);
      expect(paged).toEqual((await ok(portal.admin.get(`${path}?limit=1000`))).items);
    },
  );

  test("search ignores case in any script, and takes wildcards literally", async () => {
    for (const name of ["Straße_1", "Straßex1", "ΟΔΟΣ"]) await portal.member(name, ["auditor"]);
    const found = async (query) =>
      (await ok(portal.admin.get(`/accounts?${query}`))).items.map(({ name }) => name);
    expect(await found("q=STRASSE_")).toEqual(["Straße_1"]);
    expect(await found("q=οδοσ&role=auditor&service=security-keys&status=active")).toEqual(["ΟΔΟΣ"]);
    expect(await found("q=%25")).toEqual([]);
  });

  test("the audit log offers each of its actions once", async () => {
    const { items } = await ok(portal.admin.get("/audit?limit=1000"));
    const { actions } = await ok(portal.admin.get("/audit/actions"));
    expect(actions.toSorted()).toEqual([...new Set(items.map(({ action }) => action))].sort());
  });

  test("a role that very many hold is counted up to 1,000, and still filters the accounts", async () => {
    const { admin, ctx } = await ownPortal();
    const names = Array.from({ length: 1001 }, (_, n) => `person${n}`);
    await ctx.db.write(async (tx) => {
      const [{ id: roleId }, { accountId, ...membership }] = [
        await tx.role.findFirst({ where: { name: "user" } }),
        await tx.membership.findFirst(),
      ];
      const account = await tx.account.findUnique({ where: { id: accountId } });
      await tx.account.createMany({ data: names.map((id) => ({ ...account, id, name: id, nameKey: id })) });
      await tx.membership.createMany({ data: names.map((id) => ({ ...membership, id, accountId: id })) });
      await tx.membershipRole.createMany({ data: names.map((membershipId) => ({ membershipId, roleId })) });
    });
    for (const path of ["/roles/user", "/identity-services/passkeys"])
      expect((await ok(admin.get(path))).members).toBe(1000);
    expect((await ok(admin.get("/roles/admin"))).members).toBe(1);
    expect((await ok(admin.get("/accounts?role=user&limit=1"))).items).toMatchObject([{ name: "person0" }]);
    expect((await ok(admin.get("/accounts?role=admin"))).items).toMatchObject([{ name: "admin" }]);
  });

  test("an export has every match, and no cell is a formula", async () => {
    const name = '=HYPERLINK("x"), ü';
    await ok(portal.admin.post("/roles", { name }));
    await portal.ctx.db.write(async (tx) => {
      for (let n = 0; n < 1001; n++) await audit(tx, portal.ctx, "bulk.made", null);
    });
    const rows = async (query) =>
      parse(await ok(portal.admin.get(`/audit?format=csv&${query}`)), { bom: true, columns: true });
    expect(await rows("action=bulk")).toHaveLength(1001);
    expect(await rows("action=role.created&actor=admin")).toMatchObject([{ target: `'${name}` }]);
    expect(await rows(`from=${new Date(Date.now() + DAY).toISOString()}`)).toEqual([]);
  });
});
