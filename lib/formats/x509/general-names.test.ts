import { expect, test } from "vitest";
import { faultOf } from "@/test/support/pki/samples";
import { readElement } from "../asn1/read";
import { formatGeneralName, parseGeneralName } from "./general-names";

test.each([
  ["WWW.Example.org.", "DNS:www.example.org"],
  ["*.example.org", "DNS:*.example.org"],
  ["dns: bücher.example", "DNS:xn--bcher-kva.example"],
  ["10.0.0.1", "IP:10.0.0.1"],
  ["IP Address:2001:DB8:0::1", "IP:2001:db8::1"],
  ["::ffff:1.2.3.4", "IP:::ffff:1.2.3.4"],
  ["Ops@Example.org", "email:Ops@example.org"],
  ["spiffe://example.org/web", "URI:spiffe://example.org/web"],
  ["upn=web@ad.example", "UPN:web@ad.example"],
  ["oid:1.2.3", "OID:1.2.3"],
])("%s is the name %s", (input, expected) => {
  expect(formatGeneralName(readElement(parseGeneralName(input)))).toBe(expected);
});

test.each([
  "",
  "*",
  "a.*.example",
  "a b",
  "a..b",
  "example.org/path",
  "10.0.0.256",
  "dns:10.0.0.1",
  "ip:host",
  "fe80::1%eth0",
  "a\0.b",
])("%j is refused", (input) => {
  expect(faultOf(() => parseGeneralName(input)).code).toBe("invalid_input");
});

test("an address that is given as a host name is told how to be written", () => {
  expect(faultOf(() => parseGeneralName("dns:10.0.0.1")).message).toContain("Write IP:10.0.0.1");
});
