import fc from "fast-check";
import { expect, test } from "vitest";
import { faultOf } from "@/test/support/pki/samples";
import * as der from "../asn1/write";
import { formatName, labelledAttributes } from "./name";
import { parseName } from "./parse-name";

test.each([
  ["CN=web, O=Example; C=DE", "CN=web,O=Example,C=DE"],
  ["/C=DE/O=A/B Ltd/CN=web", "CN=web,O=A/B Ltd,C=DE"],
  ["/C=DE/CN=M\\xC3\\xBCller/", "CN=Müller,C=DE"],
  ["subject=CN=web,C=DE", "CN=web,C=DE"],
  ['subject=C = DE, O = "A, B", CN = web', "CN=web,O=A\\, B,C=DE"],
  ["Owner: CN=web, C=DE\n", "CN=web,C=DE"],
  ["E = a@example.org\r\nCN = web\r\nS = Berlin\r\n", "emailAddress=a@example.org,CN=web,ST=Berlin"],
  ['"CN=web, DNQ=Our CA"', "CN=web,dnQualifier=Our CA"],
  ["OID.2.5.4.3=#0c03776562", "CN=web"],
  ["cn=\\ a\\ ,ou=\\#1", "CN=\\ a\\ ,OU=\\#1"],
  ["postalCode=123", "2.5.4.17=#1303313233"],
  ["CN=a\\1b[2J", "CN=a\\1b[2J"],
  ["CN=\\c2\\a0a\\e2\\80\\a8", "CN=\\c2\\a0a\\e2\\80\\a8"],
  ["  ", ""],
])("%j is written %j", (input, written) => {
  expect(formatName(parseName(input))).toBe(written);
});

test.each([
  ["example.org", /should look like CN=/],
  ["O=Example, Inc.", /comma/],
  ["XY=1", /"XY" is not a known keyword/],
  ["CN=a+", /plus sign/],
  ["CN=#zz", /hex/],
  ["E=ü@example.org", /ASCII/],
  [`CN=${"a".repeat(5000)}`, /longer than/],
])("a malformed name is refused with the reason (%#)", (input, message) => {
  expect(faultOf(() => parseName(input))).toEqual({
    code: "invalid_input",
    message: expect.stringMatching(message),
  });
});

test("any value survives being written and read", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(...' ,+"\\#;=/\n<a0') }),
  );
  const property = fc.property(text, (value) => {
    const name = der.sequence(der.set(der.sequence(der.oid("2.5.4.3"), der.utf8String(value))));
    expect(labelledAttributes(parseName(formatName(name)))).toEqual([{ label: "Common name", value }]);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
