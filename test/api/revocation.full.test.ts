import { afterAll, expect, test } from "vitest";
import { ok, outcome } from "../support/person";
import { authority, hierarchy } from "../support/pki/authorities";
import { runPeer } from "../support/pki/peers";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

async function ask(root, issuer, question) {
  bench.write("root.pem", root.certificate);
  bench.write("issuer.pem", issuer.certificate);
  return (
    await runPeer(
      bench,
      `openssl ocsp -CAfile root.pem -issuer issuer.pem ${question} -url ${issuer.pki}/ocsp`,
    )
  ).output;
}

async function verifyByCrl(root, issuing, { certificate }) {
  const crls = [await root.fetchCrl(), await issuing.fetchCrl()].map((input) =>
    bench.openssl("crl -inform DER", { input }),
  );
  bench.write("all.pem", [root.certificate, issuing.certificate, ...crls].join(""));
  bench.write("leaf.pem", certificate);
  return (await runPeer(bench, "openssl verify -x509_strict -crl_check_all -CAfile all.pem leaf.pem")).output;
}

test("OCSP and the CRL are current right after issuing, a hold, its release and a revocation", async () => {
  const { root, issuing } = await hierarchy(portal);
  const issued = await issuing.issue();
  const states = async () => [
    await verifyByCrl(root, issuing, issued),
    await ask(root, issuing, "-cert leaf.pem"),
  ];
  const good = ["leaf.pem: OK\n", expect.stringMatching(/^leaf.pem: good\n.*\n.*\nResponse verify OK\n$/)];
  const revoked = (reason) => [
    expect.stringContaining("certificate revoked"),
    expect.stringContaining(`Reason: ${reason}`),
  ];
  const release = () => outcome(portal.admin.post(`${issuing.path}/certificates/${issued.serial}/release`));

  expect(await states()).toEqual(good);
  await ok(issuing.revoke(issued, "certificateHold"));
  expect(await states()).toEqual(revoked("certificateHold"));
  expect(await release()).toBe("200");
  expect(await states()).toEqual(good);
  await ok(issuing.revoke(issued, "certificateHold"));
  await ok(issuing.revoke(issued, "superseded"));
  expect(await outcome(issuing.revoke(issued, "unspecified"))).toBe("409 certificate_revoked");
  await ok(issuing.revoke(issued, "keyCompromise"));
  expect(await states()).toEqual(revoked("keyCompromise"));
  expect(await release()).toBe("409 certificate_not_held");
  expect(await outcome(issuing.revoke(issued, "certificateHold"))).toBe("409 certificate_revoked");
});

test("an answer without a nonce, whose signature may be reused, is current too", async () => {
  const ca = await authority(portal);
  const issued = await ca.issue();
  const state = async () =>
    /good|revoked|unauthorized/.exec(await ask(ca, ca, `-no_nonce -serial 0x${issued.serial}`))[0];
  expect([await state(), await state()]).toEqual(["good", "good"]);
  await ok(ca.revoke(issued));
  expect(await state()).toBe("revoked");
  await ok(portal.admin.post(`${ca.path}/export`, { password: "in the safe" }));
  await ok(portal.admin.post(`${ca.path}/offline`));
  expect(await state()).toBe("unauthorized");
});

test("OCSP never says good of a serial that this authority did not issue", async () => {
  const { root, issuing } = await hierarchy(portal);
  const [own, others] = [await issuing.issue(), await root.issue()];
  const serials = [`0x${own.serial}`, `0x${others.serial}`, `-0x${own.serial}`, "0"];
  const output = await ask(
    root,
    issuing,
    `-sha256 ${serials.map((serial) => `-serial ${serial}`).join(" ")}`,
  );
  expect(output.match(/good|unknown|revoked/g)).toEqual(["good", "unknown", "unknown", "unknown"]);
  expect(await ask(root, { ...root, pki: issuing.pki }, `-serial 0x${own.serial}`)).toContain(
    "unauthorized (6)",
  );
});

test("OCSP answers a GET, escaped or not, with RFC 5019's headers, and garbage with malformedRequest", async () => {
  const ca = await authority(portal);
  bench.write("ca.pem", ca.certificate);
  bench.openssl(
    `ocsp -issuer ca.pem -serial 0x${(await ca.issue()).serial} -serial 0xffffffffffff -no_nonce -reqout ask.der`,
  );
  const encoded = bench.read("ask.der").toString("base64");
  expect(encoded).toContain("//");
  for (const form of [encoded, encodeURIComponent(encoded)]) {
    const response = await fetch(`${ca.pki}/ocsp/${form}`);
    expect([...response.headers.keys()]).toEqual(
      expect.arrayContaining(["etag", "expires", "last-modified"]),
    );
    bench.write("answer.der", Buffer.from(await response.arrayBuffer()));
    expect(bench.openssl("ocsp -respin answer.der -CAfile ca.pem -resp_text")).toContain("Cert Status: good");
  }
  const refusal = await fetch(`${ca.pki}/ocsp`, { method: "POST", body: "hello" });
  expect(Buffer.from(await refusal.arrayBuffer()).toString("hex")).toBe("30030a0101");
  expect((await fetch(`${ca.pki}/ocsp`, { method: "POST", body: "x".repeat(20_000) })).status).toBe(413);
});

test("a CRL that is read in many parts holds each entry once", async () => {
  const ca = await authority(portal);
  const { id: authorityId } = await portal.ctx.db.read.authority.findFirst({ where: { name: ca.name } });
  const data = Array.from({ length: 1500 }, (_, n) => {
    const serial = (0x8000 + n).toString(16);
    return {
      id: authorityId + serial,
      authorityId,
      serial,
      revokedAt: new Date(1e12 + (n % 2) * 1000),
      reason: "superseded",
    };
  });
  await portal.ctx.db.write((tx) => tx.issuedCertificate.createMany({ data }));
  await ok(ca.revoke(await ca.issue()));
  const serials = bench
    .openssl("crl -inform DER -noout -text", { input: await ca.fetchCrl() })
    .match(/Serial Number: \w+/g);
  expect([serials.length, new Set(serials).size]).toEqual([1501, 1501]);
});
