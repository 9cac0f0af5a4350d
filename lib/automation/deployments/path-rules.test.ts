import { expect, test } from "vitest";
import { collide } from "./path-rules";

test.each([
  ["/etc/site.pem", true],
  ["/etc//ssl/../site.pem", true],
  ["/etc/site.pem.previous", true],
  ["/etc/site.pem.unconfirmed", true],
  ["/etc/Site.pem", false],
  ["/etc/site.key", false],
  ["", false],
])("%j collides with /etc/site.pem: %s", (path, collides) => {
  expect([collide(path, "/etc/site.pem"), collide("/etc/site.pem", path)]).toEqual([collides, collides]);
});
