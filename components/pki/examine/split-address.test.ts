import { expect, test } from "vitest";
import { splitAddress } from "./split-address";

test.each([
  [" example.org ", { host: "example.org" }],
  ["example.org:8443", { host: "example.org", port: 8443 }],
  ["https://example.org:8443/a?b=:1", { host: "example.org", port: 8443 }],
  ["[2001:db8::1]:636", { host: "[2001:db8::1]", port: 636 }],
  ["2001:db8::1", { host: "2001:db8::1" }],
])("%j is %j", (text, expected) => {
  expect(splitAddress(text)).toEqual(expected);
});
