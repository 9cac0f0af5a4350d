import { expect, test } from "vitest";
import { typeDefaults } from "../methods/type-settings";
import { certaintyOf, signInStatus } from "./sign-in-status";
import { suggestRoles } from "./suggest-roles";

const now = new Date("2030-01-01");
const ctx = {
  config: { rpId: "keys.example.org", clientCertificates: { mode: "optional" } },
  clock: { now: () => now },
};
const service = (id, fields = {}) => ({
  ...{ ...typeDefaults, id, name: id, type: "fido", required: false, disabled: false },
  ...{ secondFactor: false, secondFactorServiceId: null, rolesFromGroups: false, ...fields },
});
const user = [{ role: { rules: '{"grants":[],"exclusions":[]}' } }];
const admin = [{ role: { rules: '{"grants":["*"],"exclusions":[]}' } }];
const member = (serviceId, roles, credentials = [], proofs = []) => ({
  serviceId,
  roles,
  credentials,
  proofs,
});
const key = (id, more) => [
  { id, rpId: "keys.example.org", backupEligible: false, hasVerified: true, ...more },
];
const account = (...memberships) => ({ disabled: false, blocked: false, memberships });
const said = (obstacle) => obstacle && [obstacle.code, obstacle.service].join(" ").trim();

const [a, b] = [service("a"), service("b")];
const [first, second] = [service("a", { secondFactorServiceId: "b" }), service("b", { secondFactor: true })];
const required = [service("a", { required: true }), service("b", { required: true })];
const directory = service("d", { type: "ldap", ldap: { host: "h" }, rolesFromGroups: true });
const whole = member("a", user, key("k"));

test.each([
  ["a key and a role", [a, b], account(whole), null, null],
  ["no role", [a, b], account(member("b", [], key("k"))), "no_role b", "no_role b"],
  [
    "a spare without a role",
    [a, b],
    account(member("a", user, key("x")), member("b", [], key("k"))),
    null,
    "no_role b",
  ],
  [
    "a role here and a key there",
    [a, b],
    account(member("a", user), member("b", [], key("k"))),
    "no_role b",
    "no_role b",
  ],
  ["disabled", [a], { ...account(whole), disabled: true }, "disabled", "disabled"],
  ["blocked", [a], { ...account(whole), blocked: true }, "blocked", "blocked"],
  [
    "another host's key",
    [a],
    account(member("a", user, key("k", { rpId: "old" }))),
    "no_credential a",
    "not_accepted a",
  ],
  [
    "a synced key in FIDO2",
    [a],
    account(member("a", user, key("k", { backupEligible: true }))),
    "no_credential a",
    "not_accepted a",
  ],
  [
    "a service that is off",
    [service("a", { disabled: true }), b],
    account(whole),
    "no_credential b",
    "service_settings a",
  ],
  ["another that is required", [a, required[1]], account(whole), "no_credential b", "service_settings a"],
  ["a missing second factor", [first, second], account(whole), "no_credential b", "no_credential b"],
  ["both factors", [first, second], account(whole, member("b", [], key("x"))), null, null],
  [
    "a role in the second factor alone",
    [first, second],
    account(member("a", [], key("k")), member("b", user, key("x"))),
    "no_role a",
    "no_role a",
  ],
  [
    "a second factor that nobody names",
    [a, second],
    account(member("b", [], key("k"))),
    "no_credential a",
    "service_settings b",
  ],
  [
    "two required, a role in one",
    required,
    account(member("a", [], key("k")), member("b", user, key("x"))),
    null,
    null,
  ],
  [
    "no service at all",
    [service("a", { disabled: true })],
    account(whole),
    "service_settings",
    "service_settings a",
  ],
  [
    "groups that give no role",
    [directory],
    account(member("d", [], [], [{ id: "k", realm: "", evidence: "{}" }])),
    "service_settings d",
    "service_settings d",
  ],
])("%s", (_, services, who, ofAccount, ofKey) => {
  const status = signInStatus(ctx, services, who);
  expect([said(status.obstacle), said(status.obstacleOf("k"))]).toEqual([ofAccount, ofKey]);
  expect(status.possible.length > 0).toBe(ofAccount === null);
});

const pinned = service("c", { type: "certificate", certificate: { trust: "pinned", issuers: [] } });
const card = (roles, evidence) =>
  account(
    member("c", roles, [], [{ id: "k", realm: "pinned", evidence: evidence && JSON.stringify(evidence) }]),
  );

test.each([
  ["a key is proven", [a], account(whole), 2],
  [
    "unless it needs a PIN and has never checked one",
    [a],
    account(member("a", user, key("k", { hasVerified: false }))),
    1,
  ],
  ["a directory's member who has never come is not", [directory], account(member("d", [])), 1],
  ["nor is a certificate that was only uploaded", [pinned], card(admin, null), 1],
  ["one that has signed in is", [pinned], card(admin, { notAfter: +now + 1 }), 2],
  ["until it ends", [pinned], card(admin, { notAfter: +now }), 1],
  ["or its issuer is trusted no more", [pinned], card(admin, { issuerKey: "gone" }), 1],
  ["one from a lesser issuer is proven for a user", [pinned], card(user, { belowAdministrator: true }), 2],
  ["but not once they are an administrator", [pinned], card(admin, { belowAdministrator: true }), 1],
  ["nothing is nothing", [a], account(), 0],
])("%s", (_, services, who, certainty) => {
  expect(certaintyOf(signInStatus(ctx, services, who).possible)).toBe(certainty);
});

const present = [{ service: "a", secondFactor: false, roles: ["admin"] }];

test.each([
  ["a newcomer", {}, [], ["user"]],
  ["a spare in another service", {}, present, ["admin"]],
  ["a spare in the same service", { name: "a" }, present, []],
  ["a password that is a whole login", { singleFactor: true }, present, ["user"]],
  ["a second factor", { takesRoles: false }, present, []],
])("the roles suggested for %s", (_, fields, memberships, roles) => {
  expect(suggestRoles({ name: "b", takesRoles: true, singleFactor: false, ...fields }, memberships)).toEqual(
    roles,
  );
});
