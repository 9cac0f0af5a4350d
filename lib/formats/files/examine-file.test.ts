import { X509Certificate } from "node:crypto";
import { rootCertificates } from "node:tls";
import { expect, test } from "vitest";
import { examineFile } from "./examine-file";

test("Mozilla's roots read as they do in OpenSSL", () => {
  const { items } = examineFile(Buffer.from(rootCertificates.join("\n")), {}, new Date());
  const expected = rootCertificates
    .map((pem) => new X509Certificate(pem))
    .map((root) => ({
      serial: root.serialNumber.toLowerCase().padStart(2, "0"),
      notAfter: new Date(root.validTo).toISOString(),
      sha256: root.fingerprint256.replaceAll(":", "").toLowerCase(),
      selfSigned: true,
    }));
  expect(items).toMatchObject(expected);
});
