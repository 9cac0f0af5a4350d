import { expect, test } from "vitest";
import { isCrlDue, isGraver } from "./revocation-rules";

test.each([
  ["a valid certificate can be put on hold", "certificateHold", null, true],
  ["a hold can become final", "superseded", "certificateHold", true],
  ["a retired key can turn out stolen", "keyCompromise", "superseded", true],
  ["so can a CA's", "cACompromise", "cessationOfOperation", true],
  ["a revocation cannot become a hold, which could be lifted", "certificateHold", "unspecified", false],
  ["a hold is not repeated", "certificateHold", "certificateHold", false],
  ["one ordinary reason does not replace another", "affiliationChanged", "superseded", false],
  ["a compromise is never played down", "superseded", "keyCompromise", false],
])("%s", (_, reason, earlier, allowed) => {
  expect(isGraver(reason, earlier)).toBe(allowed);
});

const day = (number) => new Date(Date.UTC(2031, 0, number));
const online = { sealedKey: new Uint8Array(1), sha256: "ab", revision: 3 };
const crl = { revision: 3, thisUpdate: day(1), nextUpdate: day(9) };

test.each([
  ["a new authority needs its first CRL", online, null, 1, true],
  ["a CRL serves until half of its life has passed", online, crl, 4, false],
  ["at half of its life it is replaced", online, crl, 5, true],
  ["a revocation outdates it at once", { ...online, revision: 4 }, crl, 1, true],
  ["an offline authority cannot sign one", { ...online, sealedKey: null }, crl, 20, false],
  ["nor can one that waits for its certificate", { ...online, sha256: null }, null, 1, false],
])("%s", (_, authority, current, today, isDue) => {
  expect(isCrlDue(authority, current, day(today))).toBe(isDue);
});
