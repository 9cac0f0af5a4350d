import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { opensslCa, requestFrom } from "@/test/support/pki/authorities";
import { workbench } from "@/test/support/pki/workbench";
import { unlessDamaged } from "../faults";
import { certificatesFromPem } from "../x509/certificate";
import { readOcspRequest, writeOcspRequest } from "./request";
import { readOcspResponse } from "./response";

const bench = workbench();
afterAll(bench.remove);

const ca = opensslCa(bench, "ca");
const [issuer] = certificatesFromPem(ca.certificate);

function issue(name, usage) {
  bench.write(`${name}.pem`, ca.sign(requestFrom(bench, `/CN=${name}`), [`extendedKeyUsage=${usage}`]));
  bench.write(`${name}.key`, bench.read("request.key"));
  return certificatesFromPem(bench.read(`${name}.pem`).toString())[0];
}

const [certificate, other] = [issue("leaf", "clientAuth"), issue("responder", "OCSPSigning")];
ca.revoke(bench.read("leaf.pem"));
const about = { certificate, issuer, now: new Date() };

function answerBy(signer, asked = certificate) {
  bench.write("ask.der", writeOcspRequest(asked, issuer));
  bench.openssl(
    `ocsp -index ca.index -CA ca.pem -rsigner ${signer}.pem -rkey ${signer}.key -reqin ask.der -respout answer.der`,
  );
  return bench.read("answer.der");
}

test("an answer counts from the issuer or its responder, and only for the certificate that it names", () => {
  for (const signer of ["ca", "responder"])
    expect(readOcspResponse(answerBy(signer), about).status).toMatchObject({
      state: "revoked",
      reason: "keyCompromise",
    });
  expect(() => readOcspResponse(answerBy("leaf"), about)).toThrow(/not signed by the issuer/);
  expect(() => readOcspResponse(answerBy("ca", other), about)).toThrow(/another certificate/);
});

test("a responder does not count once it has expired, nor if another CA has certified it", () => {
  const later = new Date(other.notAfter.getTime() + 1000);
  expect(() => readOcspResponse(answerBy("responder"), { ...about, now: later })).toThrow(
    /not signed by the issuer/,
  );
  opensslCa(bench, "stranger", "-addext extendedKeyUsage=OCSPSigning");
  expect(() => readOcspResponse(answerBy("stranger"), { ...about, now: new Date() })).toThrow(
    /not signed by the issuer/,
  );
});

function damagedCopies(bytes) {
  const change = fc.tuple(fc.nat(bytes.length - 1), fc.nat(255));
  return fc
    .tuple(fc.array(change, { maxLength: 3 }), fc.option(fc.nat(bytes.length), { nil: undefined }))
    .map(([changes, end]) => {
      const copy = Buffer.from(bytes);
      for (const [at, byte] of changes) copy[at] = byte;
      return changes.length % 2 ? copy : copy.subarray(0, end);
    });
}

test("a damaged request is refused with our own error, or still asks something", () => {
  bench.openssl("ocsp -issuer ca.pem -cert leaf.pem -reqout ask.der");
  const holds = (bytes) => unlessDamaged(() => readOcspRequest(bytes))?.ids.length !== 0;
  fc.assert(fc.property(damagedCopies(bench.read("ask.der")), holds), { seed: 5, numRuns: 3000 });
});

test("no damage turns a revocation into anything else", () => {
  const holds = (bytes) =>
    (unlessDamaged(() => readOcspResponse(bytes, about))?.status.state ?? "revoked") === "revoked";
  fc.assert(fc.property(damagedCopies(answerBy("responder")), holds), { seed: 5, numRuns: 400 });
});
