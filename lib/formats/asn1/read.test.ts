import fc from "fast-check";
import { expect, test } from "vitest";
import { faultOf } from "@/test/support/pki/samples";
import { readElement } from "./read";
import * as der from "./write";

const read = (hex) => readElement(Buffer.from(hex.replaceAll(" ", ""), "hex"));

test.each([
  ["2.999.3", "0603883703"],
  ["1.2.840.113549", "06062a864886f70d"],
  ["2.25.329800735698586629295641978511506172918", "06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776"],
])("the OID %s is encoded as X.690 says", (dotted, hex) => {
  expect(der.oid(dotted).toString("hex")).toBe(hex);
  expect(read(hex).oid()).toBe(dotted);
});

test("indefinite lengths and chunked strings read like their DER form", () => {
  expect(read("3080 2480 04020102 2480 040103 0000 0000 0000").at(0).octets()).toEqual(Buffer.of(1, 2, 3));
});

test("a count of any length is a finite number", () => {
  expect(read(`0281c8 ${"7f".repeat(200)}`).number()).toBe(Number.MAX_SAFE_INTEGER);
});

test("numbers, strings and times survive a round trip", () => {
  const date = fc.date({ min: new Date("1900-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const property = fc.property(
    fc.maxSafeNat(),
    fc.uint8Array({ maxLength: 400, size: "max" }),
    date,
    (number, bytes, time) => {
      const element = readElement(
        der.sequence(der.integer(number), der.octetString(Buffer.from(bytes)), der.time(time)),
      );
      expect(element.at(0).number()).toBe(number);
      expect(element.at(1).octets()).toEqual(Buffer.from(bytes));
      expect(element.at(2).time().getTime()).toBe(Math.floor(time.getTime() / 1000) * 1000);
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([
  ["a length past the end", "3005 0201", "file_truncated"],
  ["a missing end mark", "3080 020101", "file_truncated"],
  ["a child longer than its parent", "3003 0205 01", "file_damaged"],
  ["nesting past the limit", "3080".repeat(100), "too_large"],
  ["a list past the limit", `3080${"0500".repeat(500_001)}0000`, "too_large"],
])("%s is refused", (_, hex, code) => {
  expect(faultOf(() => read(hex).children).code).toBe(code);
});
