import { afterAll, describe, expect, test } from "vitest";
import { toPem } from "@/lib/formats/text/pem";
import { ok, outcome } from "../support/person";
import { pemOf, storeWith } from "../support/pki/portal-stores";
import { sampleHierarchy } from "../support/pki/samples";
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
});
