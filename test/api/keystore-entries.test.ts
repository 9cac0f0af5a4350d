import { describe, expect, test } from "vitest";
import { ok, outcome } from "../support/person";
import { pemOf, storeWith, uploadOf } from "../support/pki/portal-stores";
import { sample, sampleHierarchy } from "../support/pki/samples";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const { root, intermediate, leaf } = await sampleHierarchy();

const post = (path, body) => portal.admin.post(path, body);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test.each([
  [{}, "subject"],
  [{ subject: "example.org" }, "subject"],
  [{ alternativeNames: ["a b"] }, "alternativeNames"],
  [{ subject: "CN=x", extendedKeyUsages: ["web"] }, "extendedKeyUsages"],
  [{ subject: "CN=x", key: { algorithm: "RSA", bits: 1024 } }, "key.bits"],
  [{ subject: "CN=x", alias: ".." }, "alias"],
])("a key pair %j is refused at the field %s", async (body, path) => {
  const store = await storeWith(portal.admin, []);
  expect((await post(`${store.path}/key-pairs`, { alias: "a", ...body })).body.fields).toMatchObject([
    { path },
  ]);
});

test("a reply without its issuer names it, and is flagged if it is forced in", async () => {
  const store = await storeWith(portal.admin, [(await sample("Leaf", { key: leaf.key })).entry]);
  const reply = (body) =>
    post(`${store.path}/entries/leaf/reply`, { file: leaf.certificate.der.toString("base64"), ...body });
  expect((await reply({})).body).toMatchObject({
    code: "issuer_missing",
    detail: expect.stringContaining("CN=Intermediate"),
  });
  await ok(reply({ allowIncomplete: true }));
  expect(codesOf(await store.entry("leaf"))).toEqual(["chain_incomplete"]);
});

describe("renewing keeps the names", () => {
  test.each([false, true])("of a self-signed certificate, at once (new key: %s)", async (newKey) => {
    const old = await sample("Old", { from: new Date("2020-01-01"), names: ["old.example"] });
    const store = await storeWith(portal.admin, [old.entry]);
    expect(codesOf(await store.entry("old"))).toEqual(["expired"]);
    expect(await ok(post(`${store.path}/entries/old/renew`, { newKey }))).toEqual({
      alias: "old",
      request: null,
    });
    expect(await store.entry("old")).toMatchObject({
      warnings: [],
      chain: [{ subject: "CN=Old", alternativeNames: ["DNS:old.example"] }],
    });
    expect((await store.exported())[0].key.equals(old.key)).toBe(!newKey);
  });
});

describe("importing into a store", () => {
  test("nothing is overwritten, and nothing is trusted twice", async () => {
    const store = await storeWith(portal.admin, [leaf.entry, root.trusted]);
    expect((await ok(post(`${store.path}/entries`, uploadOf([leaf.entry, root.trusted])))).aliases).toEqual([
      "leaf-2",
    ]);
    expect(await outcome(post(`${store.path}/trusted`, { file: pemOf(root) }))).toBe("409 name_taken");
    expect(await outcome(post(`${store.path}/trusted`, { file: pemOf(intermediate), alias: "leaf" }))).toBe(
      "409 name_taken",
    );
    expect(await outcome(portal.admin.patch(`${store.path}/entries/root`, { alias: "LEAF" }))).toBe(
      "409 name_taken",
    );
  });

  test("a key that does not match its certificate, and a shuffled chain, are flagged", async () => {
    const broken = {
      ...leaf.entry,
      key: root.key,
      chain: [leaf, root, intermediate].map(({ certificate }) => certificate),
    };
    const store = await storeWith(portal.admin, [], uploadOf([broken], { format: "jks" }));
    expect(codesOf(await store.entry("leaf"))).toEqual(["key_mismatch", "chain_out_of_order"]);
  });
});

test("a copy outlives its source, and a truststore gets only the certificate", async () => {
  const source = await storeWith(portal.admin, [leaf.entry]);
  const [keys, trust] = [
    await storeWith(portal.admin, []),
    await storeWith(portal.admin, [], { kind: "truststore" }),
  ];
  for (const { name } of [keys, trust])
    await ok(post(`${source.path}/entries/leaf/copy`, { to: name, alias: "copy" }));
  await ok(portal.admin.delete(source.path));
  expect(await keys.exported()).toMatchObject([{ alias: "copy", key: leaf.key, chain: { length: 3 } }]);
  expect(await trust.exported()).toMatchObject([{ alias: "copy", type: "trusted" }]);
});
