import { isIP } from "node:net";
import { expect, test } from "vitest";
import { isReachable } from "./validate";

test.each([
  ["10.0.0.7", true],
  ["fd12::7", true],
  ["169.254.1.1", false],
  ["::ffff:169.254.1.1", false],
  ["fe80::1", false],
])("a challenge may be fetched from %s: %s", (address, expected) => {
  expect(isReachable({ address, family: isIP(address) })).toBe(expected);
});
