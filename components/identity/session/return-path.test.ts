import fc from "fast-check";
import { expect, test } from "vitest";
import { returnPath } from "./return-path";

test.each(["/registrations?token=abc", "/accounts?q=a%20b#top", "/identity-services/a%2Fb"])(
  "the portal's own path %s is kept",
  (path) => expect(returnPath(path)).toBe(path),
);

test.each([
  null,
  "",
  "/login",
  "https://example.org/",
  "//example.org",
  "/\\example.org",
  "/\t/example.org",
  "/.//example.org",
  "/a/..//example.org",
  "//",
  "javascript:alert(1)",
])("%j leads home", (asked) => expect(returnPath(asked)).toBe("/"));

test("no text leads to another origin", () => {
  const pieces = fc.constantFrom(
    "/",
    "\\",
    ".",
    "..",
    "\t",
    "\n",
    "%2f",
    "%2e",
    "@",
    ":",
    "?",
    "#",
    "example.org",
  );
  const origin = "https://keys.example.com";
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      expect(new URL(returnPath(`/${parts.join("")}`), origin).origin).toBe(origin);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
