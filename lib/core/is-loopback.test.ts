import { expect, test } from "vitest";
import { isLoopback } from "./is-loopback";

test.each([
  ["http://localhost:3000", true],
  ["https://Keys.LOCALHOST", true],
  ["http://127.0.1.1:8080/pki", true],
  ["http://[0:0:0:0:0:0:0:1]", true],
  ["http://localhost.example.org", false],
  ["http://127.0.0.1.example.org", false],
  ["http://notlocalhost", false],
  ["http://192.0.2.7", false],
])("%s is on loopback: %s", (url, expected) => {
  expect(isLoopback(url)).toBe(expected);
});
