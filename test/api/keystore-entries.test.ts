import { afterAll, describe, expect, test } from "vitest";
import { toPem } from "@/lib/formats/text/pem";
import { ok, outcome } from "../support/person";
import { pemOf, storeWith, uploadOf } from "../support/pki/portal-stores";
import { sample, sampleHierarchy } from "../support/pki/samples";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);
const { root, intermediate, leaf } = await sampleHierarchy();
bench.write("ca.key", toPem("PRIVATE KEY", intermediate.key));
bench.write("ca.crt", pemOf(intermediate));

const post = (path, body) => portal.admin.post(path, body);
const textOf = (request) => bench.openssl("req -noout -text -verify", { input: request });
const sign = (request) =>
  bench.openssl("x509 -req -CA ca.crt -CAkey ca.key -days 90 -copy_extensions copy", { input: request });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test.each([
  [{ algorithm: "RSA", bits: 2048 }, "RSA 2048"],
  [{ algorithm: "EC", curve: "secp256k1" }, "EC secp256k1"],
  [{ algorithm: "Ed25519" }, "Ed25519"],
])("a key pair %j is requested, signed by openssl, and takes its shuffled reply", async (key, label) => {
  const store = await storeWith(portal.admin, [leaf.entry]);
  await ok(
    post(`${store.path}/key-pairs`, { alias: "Web", key, alternativeNames: ["*.shop.example", "10.0.0.1"] }),
  );
  const { request } = await ok(post(`${store.path}/entries/web/request`));
  expect(textOf(request)).toMatch(
    /Subject: \n.*Alternative Name: critical\s+DNS:\*\.shop\.example, IP Address:10\.0\.0\.1.*Server Auth/s,
  );

  const file = pemOf(root) + sign(request) + pemOf(intermediate);
  expect((await post(`${store.path}/entries/leaf/reply`, { file })).body).toMatchObject({
    code: "key_mismatch",
    detail: expect.stringContaining('"web"'),
  });
  await ok(post(`${store.path}/entries/web/reply`, { file }));
  expect(await store.entry("web")).toMatchObject({
    key: label,
    warnings: [],
    chain: [{ title: "*.shop.example", subject: "" }, { title: "Intermediate" }, { title: "Root" }],
  });
});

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

test("a certreq file makes a new key and its request, or a request for an existing key", async () => {
  const store = await storeWith(portal.admin, [leaf.entry]);
  const text =
    '[NewRequest]\r\nSubject="CN=iis.example"\r\nKeyAlgorithm=ECDSA_P384\r\n[Extensions]\r\n2.5.29.17="{text}dns=iis.example"';
  const inf = Buffer.from(`\ufeff${text}`, "utf16le").toString("base64");
  expect(textOf((await ok(post(`${store.path}/certreq`, { alias: "iis", inf }))).request)).toMatch(
    /P-384.*DNS:iis\.example/s,
  );
  expect(await store.aliases()).toEqual(["iis", "leaf"]);
  expect(textOf((await ok(post(`${store.path}/entries/leaf/request`, { inf: text }))).request)).toMatch(
    /P-256.*DNS:iis\.example/s,
  );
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

  test.each([
    [false, "leaf"],
    [true, "leaf-next"],
  ])("of a CA's certificate, which works on until the reply (new key: %s)", async (newKey, expected) => {
    const store = await storeWith(portal.admin, [leaf.entry]);
    const { alias, request } = await ok(post(`${store.path}/entries/leaf/renew`, { newKey }));
    expect(alias).toBe(expected);
    expect((await store.entry("leaf")).chain[0].sha256).toBe(leaf.certificate.sha256);
    await ok(post(`${store.path}/entries/${alias}/reply`, { file: sign(request) }));
    expect((await store.entry(alias)).chain).toMatchObject([
      { subject: "CN=Leaf", alternativeNames: ["DNS:localhost"] },
      {},
      {},
    ]);
  });
});

describe("importing into a store", () => {
  test("a key and its chain come in two files or in one, and must match", async () => {
    const store = await storeWith(portal.admin, [root.trusted]);
    const key = toPem("PRIVATE KEY", leaf.key);
    const file = bench.openssl("pkey -aes128 -passout pass:secret", { input: key });
    const entries = `${store.path}/entries`;
    expect(await outcome(post(entries, { file, password: "secret", certificates: pemOf(root) }))).toBe(
      "400 key_mismatch",
    );
    expect(await outcome(post(entries, { file: key + pemOf(root) }))).toBe("400 key_mismatch");
    await ok(
      post(entries, { file, password: "secret", certificates: pemOf(intermediate, leaf), alias: "two" }),
    );
    expect((await store.entry("two")).chain).toHaveLength(3);
    expect((await ok(post(entries, { file: pemOf(intermediate, leaf) + key }))).aliases).toEqual(["leaf"]);
    expect(codesOf(await store.entry("leaf"))).toEqual([]);
  });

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
