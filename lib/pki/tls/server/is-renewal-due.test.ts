import { expect, test } from "vitest";
import { isRenewalDue } from "./is-renewal-due";

const day = (number) => new Date(Date.UTC(2031, 0, 1 + number));
const until = (end) => ({ notBefore: day(0), notAfter: day(end) });

test.each([
  ["stays for two thirds of its life", [90, 900], 60, false],
  ["is renewed after that", [90, 900], 61, true],
  ["is renewed once it has expired", [90, 900], 120, true],
  ["is not renewed again and again if it ends with its issuer", [90, 90, 900], 89, false],
  ["nor if it ends with the root", [90, 900, 90], 89, false],
])("the portal's own certificate %s", (_, ends, today, isDue) => {
  expect(isRenewalDue(ends.map(until), day(today))).toBe(isDue);
});
