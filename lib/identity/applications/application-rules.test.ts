import { expect, test } from "vitest";
import { endsApplicationSessions, refusalOf, sharesCookies } from "./application-rules";

test.each([
  ["a role that it names", {}, null],
  ["no such role", { admitting: [] }, "role"],
  ["the service that it demands", { demanded: "keys", passed: "keys" }, null],
  ["the role, but not that service", { demanded: "keys" }, "service"],
  ["the service, but no role", { demanded: "keys", passed: "keys", admitting: [] }, "role"],
  ["everything, while it is disabled", { disabled: true }, "disabled"],
])("an application answers a login with %s", (_, facts, refusal) => {
  expect(refusalOf({ disabled: false, demanded: null, passed: null, admitting: ["user"], ...facts })).toBe(
    refusal,
  );
});

test.each([
  ["https://portal.example:8443/app", true],
  ["http://PORTAL.example", true],
  ["https://app.portal.example", false],
])("%s shares the cookies of https://portal.example: %s", (url, shares) => {
  expect(sharesCookies(url, "https://portal.example")).toBe(shares);
});

test.each([
  ["oidc", "clientId", true],
  ["oidc", "public", true],
  ["oidc", "disabled", true],
  ["oidc", "url", false],
  ["oidc", "name", false],
  ["forward-auth", "url", true],
  ["forward-auth", "roles", false],
])("for %s, a change of %s ends its sessions: %s", (type, field, ends) => {
  expect(endsApplicationSessions(type, ["description", field])).toBe(ends);
});
