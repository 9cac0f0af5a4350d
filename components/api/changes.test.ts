import { expect, test } from "vitest";
import { changesBetween } from "./changes";

const before = { name: "staff", next: "keys", fido: { timeout: 60, transports: ["usb", "nfc"] } };

test("what is unchanged is left out, at every depth", () => {
  expect(changesBetween(before, structuredClone(before))).toEqual({});
  expect(changesBetween(before, { ...before, fido: { ...before.fido, timeout: 30 } })).toEqual({
    fido: { timeout: 30 },
  });
});

test("a list is sent whole, and an emptied value is sent", () => {
  const after = { ...before, next: null, fido: { timeout: 60, transports: ["usb"] } };
  expect(changesBetween(before, after)).toEqual({ next: null, fido: { transports: ["usb"] } });
});
