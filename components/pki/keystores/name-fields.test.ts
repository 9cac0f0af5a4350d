import { expect, test } from "vitest";
import { hostIn } from "./name-fields";

test.each([
  ["CN=web.example.org", "web.example.org"],
  ["O=Example, cn = web-1 , C=DE", "web-1"],
  ["/C=DE/CN=*.example.org", "*.example.org"],
  ["subject=CN = 192.0.2.7", "192.0.2.7"],
  ["CN=Web Server", undefined],
  ["CN=ops@example.org", undefined],
  ["O=Example", undefined],
])("the host in %s is %s", (subject, host) => {
  expect(hostIn(subject)).toBe(host);
});
