import { X509Certificate } from "node:crypto";
import { afterAll, describe, expect, test } from "vitest";
import { DAY, MINUTE } from "@/lib/core/clock";
import { ok, outcome } from "../support/person";
import {
  authority,
  hierarchy,
  NEW_EC_KEY,
  opensslCa,
  requestFrom,
  verifierOn,
  withCalls,
} from "../support/pki/authorities";
import { workbench } from "../support/pki/workbench";
import { ownPortal, sharedPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

const post = (path, body) => portal.admin.post(path, body);
const textOf = (pem) => bench.openssl("x509 -noout -text", { input: pem });
const file = (name) => bench.read(name).toString("base64");

const verify = verifierOn(bench);

describe("a certificate from a request", () => {
  test.each([
    ["EC", { algorithm: "EC", curve: "P-384" }, "-newkey rsa:2048 -nodes"],
    ["RSA", { algorithm: "RSA", bits: 2048 }, NEW_EC_KEY],
  ])("under an %s root passes openssl's strict check, and names its addresses", async (_, key, holderKey) => {
    const { root, issuing } = await hierarchy(portal, { key });
    const csr = requestFrom(
      bench,
      "/O=Müller/CN=web",
      "-addext subjectAltName=DNS:web.example.org,IP:10.1.2.3",
      holderKey,
    );
    const issued = await ok(post(`${issuing.path}/certificates`, { csr, profile: "server" }));
    expect(verify(root, issued, "-purpose sslserver -verify_hostname web.example.org")).toBe("stdin: OK\n");
    expect(() => verify(root, issued, "-purpose sslclient")).toThrow(/unsuitable certificate purpose/);
    expect(new X509Certificate(issued.certificate).serialNumber.toLowerCase()).toBe(issued.serial);
    for (const part of ["crl", "ocsp", "ca.crt"])
      expect(textOf(issued.certificate)).toContain(`URI:${portal.url}/pki/${issuing.name}/${part}`);
    const served = Buffer.from(await (await fetch(`${issuing.pki}/ca.crt`)).arrayBuffer());
    expect(served).toEqual(new X509Certificate(issuing.certificate).raw);
  });

  test("takes none of the request's extensions but its names, and a common name in place of those", async () => {
    const ca = await authority(portal);
    const wishes =
      "-addext basicConstraints=CA:TRUE -addext keyUsage=keyCertSign -addext extendedKeyUsage=codeSigning";
    const { certificate } = await ok(
      post(`${ca.path}/certificates`, { csr: requestFrom(bench, "/CN=a.example", wishes) }),
    );
    expect(textOf(certificate)).toMatch(/CA:FALSE[\s\S]*DNS:a\.example/);
    expect(textOf(certificate)).not.toMatch(/Certificate Sign|Code Signing/);
  });

  test("is refused for a forged signature, a weak key, a CA's profile or a file of another kind", async () => {
    const ca = await authority(portal);
    const send = (csr, profile) => outcome(post(`${ca.path}/certificates`, { csr, profile }));
    requestFrom(bench, "/CN=good.example", "-outform DER -out request.der");
    expect(await send(file("request.der"))).toBe("201");
    expect(await send(file("request.der"), "subordinate")).toBe("400 invalid_input");
    const forged = Buffer.from(
      bench.read("request.der").toString("latin1").replace("good", "evil"),
      "latin1",
    );
    expect(await send(forged.toString("base64"))).toBe("400 invalid_input");
    expect(await send(requestFrom(bench, "/CN=a.example", "", "-newkey rsa:1024 -nodes"))).toBe(
      "400 key_not_accepted",
    );
    expect(await send(ca.certificate)).toBe("400 wrong_contents");
    expect((await ok(portal.admin.get(`${ca.path}/certificates`))).items).toHaveLength(1);
  });
});

describe("limits", () => {
  test("a root's name constraints bind what its subordinates issue", async () => {
    const constraints = { permittedNames: ["example.org", "10.0.0.0/8"], excludedNames: ["hr.example.org"] };
    const { root, issuing } = await hierarchy(portal, constraints);
    const fine = await issuing.issue({ subject: "", alternativeNames: ["*.web.example.org", "10.9.8.7"] });
    expect(verify(root, fine)).toBe("stdin: OK\n");
    const ask = (body) => outcome(post(`${issuing.path}/key-pairs`, { format: "pem", ...body }));
    for (const name of ["badexample.org", "a.hr.example.org", "*.example.org", "11.0.0.1", "::1"])
      expect(await ask({ alternativeNames: [name] }), name).toBe("400 name_not_allowed");
    expect(await ask({ subject: "CN=bank.com", profile: "client" })).toBe("400 name_not_allowed");
  });

  test("a path length is handed down, and ends the tree", async () => {
    const { issuing } = await hierarchy(portal, { pathLength: 1 });
    expect(textOf(issuing.certificate)).toContain("CA:TRUE, pathlen:0");
    const { body } = await post("/authorities", { name: "deep", subject: "CN=deep", parent: issuing.name });
    expect(body.detail).toMatch(/path length/);
  });

  test("a profile decides lifetime, usages and names, and a built-in one can be reset", async () => {
    const ca = await authority(portal);
    await ok(post("/certificate-profiles", { name: "Lab", days: 7, allowedNames: ["*.lab.test"] }));
    const { notAfter } = await ca.issue({ profile: "lab", subject: "CN=a.lab.test" });
    expect(Math.round((Date.parse(notAfter) - Date.now()) / DAY)).toBe(7);
    await expect(ca.issue({ profile: "lab", subject: "CN=lab.test" })).rejects.toThrow(/name_not_allowed/);
    expect(textOf((await ca.issue({ profile: "encryption" })).certificate)).toMatch(
      /critical\s+Key Agreement\n/,
    );
    const change = (body) => outcome(portal.admin.patch("/certificate-profiles/client", body));
    expect(await change({ keyUsages: ["keyCertSign"] })).toBe("400 invalid_input");
    expect(await change({ extendedKeyUsages: ["OCSPSigning"] })).toBe("400 invalid_input");
    expect(await change({ days: 3 })).toBe("200");
    await ok(portal.admin.delete("/certificate-profiles/client"));
    const { items } = await ok(portal.admin.get("/certificate-profiles?q=people"));
    expect(items).toMatchObject([{ name: "client", days: 365, edited: false }]);
  });
});

describe("an outside CA", () => {
  test("is refused if its certificate spells out its curve", async () => {
    bench.openssl("ecparam -name prime256v1 -param_enc explicit -genkey -out spelt.key");
    const certificates = Buffer.from(bench.openssl("req -x509 -key spelt.key -subj /CN=spelt")).toString(
      "base64",
    );
    const { body } = await post("/authorities/import", {
      name: "spelt",
      file: file("spelt.key"),
      certificates,
    });
    expect(body.detail).toMatch(/does not name its curve/);
  });

  test("is imported with its CRL, whose entries and numbering go on", async () => {
    const outside = opensslCa(bench, "old");
    const lost = outside.sign(requestFrom(bench, "/CN=lost"), ["basicConstraints=CA:FALSE"]);
    outside.revoke(lost);
    const body = {
      name: "old",
      file: file("old.key"),
      certificates: outside.certificate,
      crl: outside.crl(),
    };
    const ca = withCalls(portal, await ok(post("/authorities/import", body)));
    expect(verify(outside, await ca.issue())).toBe("stdin: OK\n");
    const crl = bench.openssl("crl -inform DER -noout -text", { input: await ca.fetchCrl() });
    expect(crl).toContain(new X509Certificate(lost).serialNumber);
    expect(crl).toMatch(/CRL Number: *\n\s+4097/);
    expect(await outcome(post("/authorities/import", { ...body, name: "twin" }))).toBe("409 name_taken");
    const leaf = (await ca.issue()).pem;
    expect((await post("/authorities/import", { name: "leaf", file: leaf })).body.detail).toMatch(
      /not a CA's/,
    );
  });

  test("signs a subordinate's request, and later its renewal", async () => {
    const outside = opensslCa(bench, "corporate");
    const ca = await authority(portal, { external: true });
    expect(ca).toMatchObject({ status: "waiting", certificate: null });
    await expect(ca.issue()).rejects.toThrow(/no certificate yet/);
    expect(await outcome(post(`${ca.path}/reply`, { file: outside.certificate }))).toBe("400 key_mismatch");
    const asCa = ["basicConstraints=critical,CA:TRUE", "keyUsage=critical,keyCertSign,cRLSign"];
    await ok(post(`${ca.path}/reply`, { file: outside.certificate + outside.sign(ca.request, asCa) }));
    const issued = await ca.issue();
    expect(verify(outside, issued)).toBe("stdin: OK\n");
    const { request } = await ok(post(`${ca.path}/renew`));
    const { certificate } = await ok(post(`${ca.path}/reply`, { file: outside.sign(request, asCa) }));
    expect(verify(outside, { ...issued, chain: certificate })).toBe("stdin: OK\n");
  });

  test("gets a subordinate's certificate from us", async () => {
    const root = await authority(portal);
    const issued = await ok(
      post(`${root.path}/subordinates`, { csr: requestFrom(bench, "/CN=Branch CA"), pathLength: 0 }),
    );
    expect(verify(root, issued)).toBe("stdin: OK\n");
    expect(textOf(issued.certificate)).toContain("CA:TRUE, pathlen:0");
  });
});

test("a root goes offline only once its key is exported, takes CRLs from openssl, and comes back", async () => {
  const { root, issuing } = await hierarchy(portal);
  const earlier = await root.issue();
  await ok(root.revoke(earlier));
  expect(await outcome(post(`${root.path}/offline`))).toBe("409 key_not_exported");
  const exported = await ok(post(`${root.path}/export`, { password: "in the safe" }));
  expect(await ok(post(`${root.path}/offline`))).toMatchObject({ status: "offline", hasKey: false });
  expect((await portal.ctx.db.read.authority.findFirst({ where: { name: root.name } })).sealedKey).toBeNull();
  await expect(root.issue()).rejects.toThrow(/offline/);
  expect(verify(root, await issuing.issue())).toBe("stdin: OK\n");

  const safe = opensslCa(bench, "safe");
  const foreign = safe.crl();
  bench.write("safe.pem", root.certificate);
  bench.openssl('pkey -passin "pass:in the safe" -out safe.key', { input: exported });
  const upload = async (crl) => (await post(`${root.path}/crl`, { file: crl })).body;
  expect((await upload(foreign)).code).toBe("key_mismatch");
  expect((await upload(safe.crl())).detail).toContain(`lacks the serial ${earlier.serial}`);
  safe.revoke(earlier.certificate);
  const older = safe.crl();
  safe.revoke(issuing.certificate);
  const newer = safe.crl();
  expect((await upload(newer)).crl.number).toBe("4099");
  expect((await upload(older)).detail).toMatch(/needs one above 4099/);
  expect(bench.openssl("crl -inform DER", { input: await root.fetchCrl() })).toBe(newer);
  await expect(issuing.issue()).rejects.toThrow(/is revoked/);

  expect(await outcome(post(`${root.path}/online`, { file: file("request.key") }))).toBe("400 key_mismatch");
  await ok(post(`${root.path}/online`, { file: exported.toString(), password: "in the safe" }));
  expect(verify(root, await root.issue())).toBe("stdin: OK\n");
});

test("a token issues by a broad scope, but changes a CA or takes a key only by the exact one", async () => {
  const ca = await authority(portal);
  const [broad, exact] = [
    await portal.admin.script(["pki"]),
    await portal.admin.script(["pki:authorities:issue-keys"]),
  ];
  const csr = requestFrom(bench, "/CN=a.example");
  expect(await outcome(broad.post(`${ca.path}/certificates`, { csr }))).toBe("201");
  expect(await outcome(broad.post(`${ca.path}/renew`))).toBe("403 permission_denied");
  const withKey = (script) =>
    outcome(script.post(`${ca.path}/key-pairs`, { subject: "CN=a.example", format: "pem" }));
  expect([await withKey(broad), await withKey(exact)]).toEqual(["403 permission_denied", "201"]);
});

test("issuing and revoking need no fresh sign-in, and give no power over CAs or keys", async () => {
  const own = await ownPortal();
  const { root, issuing } = await hierarchy(own);
  const clerk = await own.memberWith("clerk", ["pki:authorities:issue", "pki:authorities:revoke"]);
  own.travel(6 * MINUTE);
  const { serial } = await ok(
    clerk.post(`${issuing.path}/certificates`, { csr: requestFrom(bench, "/CN=a.example") }),
  );
  await ok(clerk.post(`${issuing.path}/certificates/${serial}/revoke`));
  const subordinate = `${root.path}/certificates/${issuing.chain[0].serial}`;
  expect(await outcome(clerk.post(`${subordinate}/revoke`))).toBe("403 permission_denied");
  expect(await outcome(clerk.post(`${subordinate}/renew`))).toBe("400 invalid_input");
  expect(await outcome(own.admin.post(`${root.path}/export`, { password: "long enough" }))).toBe(
    "403 fresh_sign_in_required",
  );
});
