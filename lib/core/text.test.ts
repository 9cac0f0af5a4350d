import fc from "fast-check";
import { expect, test } from "vitest";
import { nameKey, searchText } from "./text";

test.each([
  ["Admin", "ａｄｍｉｎ"],
  ["Zoë", "ZOE\u0308"],
  ["Straße", "STRAẞE"],
  ["οδος", "ΟΔΟΣ"],
  ["admin", "ad\u200bmin\u3164"],
])("%j and %j are the same name", (one, other) => {
  expect(nameKey(one)).toBe(nameKey(other));
});

test("an accent makes another name", () => {
  expect(nameKey("Zoë")).not.toBe(nameKey("Zoe"));
});

test("a name has one key in every Unicode form, and folded text holds no wildcard", () => {
  const property = fc.property(fc.string({ unit: "grapheme" }), (name) => {
    expect(nameKey(name.normalize("NFD"))).toBe(nameKey(name.normalize("NFC")));
    expect(searchText(name, "%_\\")).not.toMatch(/[%_\\]/);
  });
  fc.assert(property, { seed: 1 });
});
