import fc from "fast-check";
import { expect, test } from "vitest";
import { KeysteadError } from "@/lib/core/errors";
import { faultOf } from "@/test/support/pki/samples";
import { formatName } from "../names/name";
import { readCertreqInf } from "./certreq-inf";
import { describeExtension } from "./describe-extension";

function read(file) {
  const { key, identity } = readCertreqInf(Buffer.from(file));
  const extensions = identity.extensions
    .map(describeExtension)
    .map(({ lines, critical }) => `${lines}${critical ? "!" : ""}`);
  return { key, subject: formatName(identity.subject), extensions };
}

const inf = `[Version] Signature="$Windows NT$"
[NewRequest]
Subject = "CN=*.shop.example; O=Shop" ; a wildcard
; Subject =
KeyLength = 3072 ; bits
KeyUsage = 0xA0
[Strings]
NAMES = "2.5.29.17"
SERVER = "1.3.6.1.5.5.7.3.1"
[Extensions]
%NAMES% = "{text}dns=a.shop.example&"
_continue_ = "ipaddress=10.0.0.1&"
2.5.29.37 = "{text}%SERVER%,1.3.6.1.5.5.7.3.2"
Critical = 2.5.29.37
[RequestAttributes]
CertificateTemplate= WebServer
`;

test.each([
  ["as written", inf],
  ["as Notepad saves it", Buffer.from(`\ufeff${inf.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["with a web page's quotes", inf.replace(/"(.*?)"/g, "“$1”")],
])("a certreq file %s gives the key, subject and extensions", (_, file) => {
  expect(read(file)).toEqual({
    key: { algorithm: "RSA", bits: 3072 },
    subject: "CN=*.shop.example,O=Shop",
    extensions: [
      "digitalSignature,keyEncipherment!",
      "DNS:a.shop.example,IP:10.0.0.1",
      "serverAuth,clientAuth!",
      "WebServer",
    ],
  });
});

test("the subject may be empty, and keys and usages may be named", () => {
  const file =
    '[newrequest]\nSubject =\nkeyalgorithm=ECDSA_P384\nKeyUsage="CERT_KEY_CERT_SIGN_KEY_USAGE | CERT_CRL_SIGN_KEY_USAGE"\n[EnhancedKeyUsageExtension]\nOID=1.3.6.1.5.5.7.3.1';
  expect(read(file)).toEqual({
    key: { algorithm: "EC", curve: "P-384" },
    subject: "",
    extensions: ["keyCertSign,cRLSign!", "serverAuth"],
  });
});

test.each([
  ["Subject=CN=x", /no \[NewRequest\]/],
  ["[NewRequest]\nKeyAlgorithm=DH", /KeyAlgorithm is DH/],
  ["[NewRequest]\n[Extensions]\n%missing%={text}dns=a", /"%missing%" in \[Extensions\]/],
])("%j is refused with the reason", (file, message) => {
  expect(faultOf(() => read(file)).message).toMatch(message);
});

test("an edited file gives a result or one of our own errors", () => {
  const property = fc.property(
    fc.noBias(fc.nat(inf.length)),
    fc.nat(9),
    fc.string({ maxLength: 4 }),
    (at, cut, text) => {
      try {
        expect(read(inf.slice(0, at) + text + inf.slice(at + cut)).key.algorithm).toBe("RSA");
      } catch (error) {
        if (!(error instanceof KeysteadError)) throw error;
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 1000 });
});
