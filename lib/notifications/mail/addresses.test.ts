import fc from "fast-check";
import { expect, test } from "vitest";
import { isAddress, splitAddresses } from "./addresses";

test.each(["ops@example.org", "o'neil+keys@sub.example.org", "root@localhost", "a@bücher.example"])(
  "%s is an address",
  (text) => {
    expect(isAddress(text)).toBe(true);
  },
);

test.each([
  "ops",
  "@example.org",
  "a@b@c.org",
  "a b@example.org",
  "a@example.org\r\nBcc: b@example.org",
  "zoë@example.org",
  "a@x.org,b@x.org",
])("%j is not", (text) => {
  expect(isAddress(text)).toBe(false);
});

test("a list reads as mail programs write it", () => {
  const list = ' a@example.org;b@example.org,\r\n"Ops, Night" <c@example.org>; ';
  expect(splitAddresses(list)).toEqual(["a@example.org", "b@example.org", "c@example.org"]);
});

test("nothing that passes could end a header or an SMTP command", () => {
  const noise = fc.string({ unit: fc.constantFrom(...'ab.@<>,;" \r\n\t:()ü'), maxLength: 3 });
  const property = fc.property(noise, noise, (local, domain) => {
    const address = `a${local}@${domain}b`;
    return !isAddress(address) || !/[\s<>,;":()]/.test(address);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
