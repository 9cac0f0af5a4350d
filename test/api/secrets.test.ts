import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { encryptText } from "@/lib/formats/secrets/encrypt";
import { ok, outcome } from "../support/person";
import { authority } from "../support/pki/authorities";
import { pemOf, storeWith } from "../support/pki/portal-stores";
import { sample } from "../support/pki/samples";
import { ownPortal, sharedPortal } from "../support/portal";

const portal = sharedPortal();
const root = await sample("Root", { authority: true, days: 3650 });
const encryptedFor = async ({ certificate }) => ({
  recipient: certificate.sha256,
  value: await encryptText("secret", certificate.spki),
});

/** A host with a store of its own, and one value kept for it. */
async function hostWithSecret(options = {}, { admin } = portal) {
  const name = randomUUID();
  const host = await sample(name, { from: new Date(Date.now() - 3_600_000), ...options });
  const store = await storeWith(admin, [host.entry]);
  const secret = await ok(admin.post("/secrets", { name, ...(await encryptedFor(host)) }));
  return { name, host, store, secret, read: () => ok(admin.get(`/secrets/${name}`)) };
}

test("a value is kept, renamed, replaced once per version, deleted and audited", async () => {
  const { name, host, secret } = await hostWithSecret();
  expect(secret).toMatchObject({ state: "current", recipientTitle: name, encryptedBy: "admin", version: 1 });
  const next = await encryptedFor(host);
  expect(await outcome(portal.admin.post("/secrets", { name: name.toUpperCase(), ...next }))).toBe(
    "409 name_taken",
  );
  await ok(portal.admin.patch(`/secrets/${name}`, { name: "db/ü", description: "Orders" }));
  const replace = () => portal.admin.put("/secrets/db%2F%C3%BC/value", { ...next, basedOn: 1 });
  expect((await Promise.all([outcome(replace()), outcome(replace())])).sort()).toEqual([
    "200",
    "409 edit_conflict",
  ]);
  expect((await ok(portal.admin.get("/secrets?q=orders"))).items).toMatchObject([
    { value: `enc:${next.value}` },
  ]);
  await ok(portal.admin.delete("/secrets/db%2F%C3%BC"));
  const { items } = await ok(portal.admin.get("/audit?action=secret"));
  expect(items.map(({ action }) => action.slice(7))).toEqual([
    "deleted",
    "encrypted_again",
    "updated",
    "created",
  ]);
});

test("what cannot be a value for the recipient is refused, and not repeated", async () => {
  const { host } = await hostWithSecret();
  const good = await encryptedFor(host);
  const foreign = await encryptedFor(await sample("Other", { type: { algorithm: "RSA", bits: 2048 } }));
  for (const value of [
    "hunter2",
    "my hunter2 password",
    foreign.value,
    good.value.replace(/\S+$/, "hunter2"),
  ]) {
    const { status, body } = await portal.admin.post("/secrets", { ...good, name: "bad", value });
    expect([status, JSON.stringify(body).includes("hunter2")]).toEqual([400, false]);
  }
  expect(await outcome(portal.admin.post("/secrets", { ...foreign, name: "bad" }))).toBe("404 not_found");
});

test("a new key in the recipient's entry makes it stale, until it is encrypted again", async () => {
  const own = await ownPortal();
  await hostWithSecret({}, own);
  const { name, store, read } = await hostWithSecret({}, own);
  await ok(own.admin.post(`${store.path}/entries/${name}/renew`, { days: 365, newKey: true }));
  const { state, successor } = await read();
  const stale = async () => (await ok(own.admin.get("/secrets?state=stale"))).items.map((item) => item.name);
  expect([state, await stale()]).toEqual(["rekeyed", [name]]);
  expect((await ok(own.admin.get("/attention"))).items.map(({ title }) => title)).toContain(
    "1 secret to encrypt again",
  );

  const [{ certificate }] = (await store.exported()).map(({ chain }) => ({ certificate: chain[0] }));
  expect(certificate.sha256).toBe(successor);
  await ok(own.admin.put(`/secrets/${name}/value`, await encryptedFor({ certificate })));
  expect(await stale()).toEqual([]);
});

test("an expiring recipient is current again once it is renewed with the same key", async () => {
  const { name, store, read } = await hostWithSecret({ days: 10 });
  expect((await read()).state).toBe("expiring");
  await ok(portal.admin.post(`${store.path}/entries/${name}/renew`, { days: 365, newKey: false }));
  expect((await read()).state).toBe("current");
});

test("a new key that waits for its CA counts only once the reply is in", async () => {
  const { name, store, read } = await hostWithSecret({ issuer: root });
  const { alias } = await ok(
    portal.admin.post(`${store.path}/entries/${name}/renew`, { days: 365, newKey: true }),
  );
  expect((await read()).state).toBe("current");
  const { key } = (await store.exported()).find((entry) => entry.alias === alias);
  const reply = await sample(name, { key, issuer: root });
  await ok(portal.admin.post(`${store.path}/entries/${alias}/reply`, { file: pemOf(reply, root) }));
  expect(await read()).toMatchObject({ state: "rekeyed", successor: reply.certificate.sha256 });
});

test("a namesake elsewhere succeeds only a recipient that is gone, and the value outlives its store", async () => {
  const { name, store, secret, read } = await hostWithSecret();
  const other = await storeWith(portal.admin, [(await sample(name, { issuer: root })).entry]);
  expect((await read()).state).toBe("current");
  await ok(portal.admin.delete(store.path));
  expect((await read()).state).toBe("rekeyed");
  await ok(portal.admin.delete(other.path));
  expect(await read()).toMatchObject({ state: "removed", value: secret.value });
});

test("a recipient comes with its public key, and with what speaks against it", async () => {
  const old = await sample("Old", { from: new Date("2020-01-01"), authority: true });
  const edwards = await sample("Edwards", { type: { algorithm: "Ed25519" } });
  await storeWith(portal.admin, [old.entry, edwards.entry]);
  const read = ({ certificate }) => ok(portal.admin.get(`/recipients/${certificate.sha256}`));
  expect(await read(old)).toMatchObject({
    publicKey: { curve: "prime256v1", point: old.certificate.spki.subarray(-65).toString("hex") },
    warnings: [{ code: "expired" }, { code: "usage_unfit" }],
  });
  expect((await read(edwards)).publicKey).toBeNull();
});

test("a recipient that an authority issued needs no store, and is followed through renewal and revocation", async () => {
  const [ca, name] = [await authority(portal), randomUUID()];
  const parsed = ({ certificate }) => ({ certificate: readCertificates(Buffer.from(certificate))[0] });
  const successor = ({ serial }, how) =>
    ok(
      portal.admin.post(`${ca.path}/certificates/${serial}/${how}`, how === "rekey" ? { format: "pem" } : {}),
    );
  const read = () => ok(portal.admin.get(`/secrets/${name}`));
  const first = await ca.issue({ profile: "encryption", subject: `CN=${name}` });
  await ok(portal.admin.post("/secrets", { name, ...(await encryptedFor(parsed(first))) }));
  expect((await read()).state).toBe("current");

  const renewed = await successor(first, "renew");
  expect(await read()).toMatchObject({ state: "current", successor: parsed(renewed).certificate.sha256 });
  await ok(ca.revoke(renewed));
  expect(await read()).toMatchObject({ state: "revoked", successor: null });

  await storeWith(portal.admin, [], { file: first.certificate });
  const rekeyed = await successor(renewed, "rekey");
  expect(await read()).toMatchObject({ state: "rekeyed", successor: parsed(rekeyed).certificate.sha256 });
});

test("a revoked certificate is warned of, as a recipient and in its store", async () => {
  const ca = await authority(portal);
  const issued = await ca.issue({
    profile: "encryption",
    subject: "CN=stolen",
    alternativeNames: ["stolen"],
  });
  const store = await storeWith(portal.admin, [], { file: issued.pem });
  const [{ sha256 }] = (await store.entry("stolen")).chain;
  const warnings = async () => [
    (await ok(portal.admin.get(`/recipients/${sha256}`))).warnings,
    (await ok(portal.admin.get(`${store.path}/entries`))).items[0].warnings,
  ];
  expect(await warnings()).toEqual([[], []]);
  await ok(ca.revoke(issued));
  const warning = { code: "revoked", message: '"stolen" is revoked (keyCompromise).' };
  expect(await warnings()).toEqual([[warning], [warning]]);
});
