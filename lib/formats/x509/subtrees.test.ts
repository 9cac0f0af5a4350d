import { expect, test } from "vitest";
import { readEmbedded } from "../asn1/read";
import { parseGeneralName } from "./general-names";
import { isWithin, parseSubtrees } from "./subtrees";

// RFC 5280 §4.2.1.10
test.each([
  ["www.example.org", "example.org", true],
  ["example.org", "EXAMPLE.org.", true],
  ["badexample.org", "example.org", false],
  ["example.org", "*.example.org", false],
  ["*.example.org", "*.example.org", true],
  ["www.müller.example", "müller.example", true],
  ["10.255.0.1", "10.1.2.3/8", true],
  ["192.168.4.1", "192.168.0.0/22", false],
  ["192.168.3.255", "192.168.0.0/22", true],
  ["10.0.0.2", "10.0.0.1", false],
  ["::ffff:10.0.0.1", "10.0.0.0/8", false],
  ["fd00::1", "fc00::/7", true],
  ["ann@example.org", "@example.org", true],
  ["ann@mail.example.org", "@example.org", false],
  ["ann@example.org", "bob@example.org", false],
  ["ann@example.org", "example.org", false],
  ["https://example.org@evil.example/", "uri:example.org", false],
  ["spiffe://example.org/web", "uri:example.org", true],
  ["dn:CN=web,O=example,C=DE", "dn:O=Example,C=DE", true],
  ["dn:O=Example,C=DE,CN=web", "dn:O=Example,C=DE", false],
])("%s within %s: %s", (name, subtree, expected) => {
  expect(isWithin(readEmbedded(parseGeneralName(name)), parseSubtrees("names", [subtree])[0])).toBe(expected);
});

test.each(["10.0.0.0/33", "10.0.0.0/", "10.0.0/8", "10.0.0.0/8/8", "a b", "*", "", "@"])(
  "%j is refused at its field",
  (text) => {
    expect(() => parseSubtrees("names", [text])).toThrow(
      expect.objectContaining({ fields: [expect.objectContaining({ path: "names" })] }),
    );
  },
);
