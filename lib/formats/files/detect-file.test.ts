import { describe, expect, test } from "vitest";
import { faultOf, sampleHierarchy } from "@/test/support/pki/samples";
import { writeKeystore } from "../keystore/write-keystore";
import { toPem } from "../text/pem";
import { certificatesToPem } from "../x509/certificate";
import { writePkcs7 } from "../x509/pkcs7";
import { detectFile } from "./detect-file";
import { readCertificates, readRequestFile } from "./read-objects";

const { leaf } = await sampleHierarchy();
const pem = certificatesToPem(leaf.chain);
const fingerprints = (file) => readCertificates(Buffer.from(file)).map(({ sha256 }) => sha256);
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["CRLF", pem.replaceAll("\n", "\r\n")],
  ["CR alone", pem.replaceAll("\n", "\r")],
  ["a byte-order mark", `\ufeff${pem}`],
  ["UTF-16LE", utf16(`\ufeff${pem}`)],
  ["UTF-16BE", utf16(`\ufeff${pem}`).swap16()],
  ["UTF-16 without a mark", utf16(pem)],
  ["Latin-1 text around it", Buffer.from(`Grüße\n${pem}`, "latin1")],
  ["indentation", pem.replace(/^/gm, "\t  ")],
  ["no-break spaces", pem.replaceAll(" ", "\u00a0")],
  ["mail quoting", `On Monday you wrote:\n${pem.replace(/^/gm, "> > ")}`],
  ["text between blocks", pem.replaceAll("-----BEGIN", "0 s:CN = x\nBag Attributes - none\n-----BEGIN")],
  ["a forwarded mail around it", `----- Begin forwarded message -----\n${pem}--- End of message ---`],
  ["one line", pem.replaceAll("\n", "")],
  ["one line with spaces", pem.replaceAll("\n", " ")],
  ["a JSON string", JSON.stringify({ certificate: pem })],
  ["lower-case markers", pem.replace(/-----.*-----/g, (marker) => marker.toLowerCase())],
  ["a word processor's dashes", pem.replaceAll("-----", "—–")],
  ["a commented-out block", certificatesToPem([leaf.certificate]).replace(/^/gm, "# ").concat("\n", pem)],
  ["a block of another kind", toPem("EC PARAMETERS", Buffer.of(6, 1, 1)) + pem],
  ["base64 around it", Buffer.from(pem).toString("base64")],
  ["joined DER", Buffer.concat(leaf.chain.map(({ der }) => der))],
  ["PKCS#7", writePkcs7(leaf.chain)],
  ["PKCS#7 under a certificate's label", toPem("CERTIFICATE", writePkcs7(leaf.chain))],
  ["bare base64", writePkcs7(leaf.chain).toString("base64").replace(/.{76}/g, "$&\r\n")],
])("a chain with %s reads like a clean one", (_, file) => {
  expect(fingerprints(file)).toEqual(leaf.chain.map(({ sha256 }) => sha256));
});

describe("a file that cannot be read", () => {
  const store = (format) => writeKeystore([leaf.entry], { format, password: "changeit" });

  test.each([
    ["nothing", "", "file_truncated", /empty/],
    ["half a PEM block", pem.slice(0, 300), "file_truncated", /cut off/],
    ["half a certificate", leaf.certificate.der.subarray(0, 200), "file_truncated", /cut off/],
    ["half a PKCS#12", store("pkcs12").subarray(0, 900), "file_truncated", /cut off/],
    ["a PEM block that lost a line", pem.replace(/\n.{64}/, ""), "file_damaged", /damaged/],
    ["a stray character", pem.replace("MII", "M*II"), "file_damaged", /not base64/],
    ["a store saved as text", store("jks").toString(), "file_damaged", /as text/],
    ["BKS", Buffer.from(`0000000200000014${"ab".repeat(60)}`, "hex"), "format_unsupported", /BKS/],
    [
      "an OpenSSH key",
      toPem("OPENSSH PRIVATE KEY", Buffer.from("openssh-key-v1")),
      "format_unsupported",
      /OPENSSH/,
    ],
    ["prose", "Dear all, see the attachment.", "format_unsupported", /It reads JKS/],
    ["more than the size limit", Buffer.alloc(17 * 2 ** 20), "too_large", /16,777,216 bytes/],
    [
      "more blocks than the limit",
      toPem("X509 CRL", Buffer.of(1)).repeat(10_001),
      "too_large",
      /10,000 entries/,
    ],
  ])("%s", (_, file, code, message) => {
    expect(faultOf(() => detectFile(Buffer.from(file)))).toEqual({
      code,
      message: expect.stringMatching(message),
    });
  });

  test("the wrong kind of object is named", () => {
    expect(faultOf(() => readRequestFile(Buffer.from(pem))).message).toBe(
      "This should be a certificate request, but the file holds a certificate.",
    );
  });
});
