import { expect, onTestFinished, test } from "vitest";
import { workbench } from "@/test/support/pki/workbench";
import { readCertificates } from "../files/read-objects";
import { certificateWarnings } from "./warnings";

const codes = (warnings) => warnings.map(({ code }) => code);

test("a short key and a SHA-1 signature are weak", () => {
  const bench = workbench();
  onTestFinished(bench.remove);
  const pem = bench.openssl(
    "req -x509 -newkey rsa:1024 -sha1 -nodes -keyout key -days 99 -subj /CN=old -addext basicConstraints=CA:false -addext subjectAltName=DNS:old",
  );
  expect(codes(certificateWarnings(readCertificates(Buffer.from(pem))[0], new Date()))).toEqual([
    "weak_key",
    "weak_signature",
  ]);
});

test("a curve that is spelt out is one that other programs refuse", () => {
  const bench = workbench();
  onTestFinished(bench.remove);
  bench.openssl("ecparam -genkey -name prime256v1 -param_enc explicit -out key");
  const [certificate] = readCertificates(
    Buffer.from(bench.openssl("req -x509 -key key -days 99 -subj /CN=old")),
  );
  expect(codes(certificateWarnings(certificate, new Date()))).toEqual(["compatibility"]);
});
