import { expect, test } from "vitest";
import { fieldChanges } from "./field-changes";

test("it names each field that differs, at any depth, with both values", () => {
  const before = { name: "a", fido: { timeout: 60, transports: ["usb"] }, same: 1 };
  const after = { name: "a", fido: { timeout: 90, transports: ["usb", "nfc"] }, same: 1, added: false };
  expect(fieldChanges(before, after, ["password"])).toEqual([
    { field: "fido.timeout", from: 60, to: 90 },
    { field: "fido.transports", from: ["usb"], to: ["usb", "nfc"] },
    { field: "added", from: null, to: false },
    { field: "password", secret: true },
  ]);
});

test("of a long text it keeps the stretch where the change begins", () => {
  const body = (word) => `${"😀".repeat(3000)} ${word} ${"z".repeat(3000)}`;
  const [{ from, to }] = fieldChanges({ body: body("old") }, { body: body("new") });
  expect(from).toMatch(/^….{15,25} old z{250,300}…$/u);
  expect(to).toMatch(/^….{15,25} new z{250,300}…$/u);
  expect(from.isWellFormed()).toBe(true);
});
