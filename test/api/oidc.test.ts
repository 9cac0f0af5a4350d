// The trip through next-auth and a browser is in e2e/identity-types.spec.ts. These are the rules at its end.
import { afterAll, beforeAll, expect, test } from "vitest";
import { anonymousActor } from "@/lib/core/context";
import { finishProviderLogin, readAuthorizationRequest } from "@/lib/identity/methods/oidc/client-login";
import { ok, outcome, tokenIn } from "../support/person";
import { sharedPortal } from "../support/portal";
import { startProvider } from "../support/provider";

const portal = sharedPortal();
const path = "/identity-services/sso";
let provider;
beforeAll(async () => {
  provider = await startProvider(portal.url);
  const groupRoles = { enabled: true, mappings: [{ group: "audit", role: "auditor" }] };
  await ok(portal.admin.post("/identity-services", { name: "sso", ...provider.service, groupRoles }));
});
afterAll(() => provider.stop());

/** Comes back from the provider with these claims. Resolves to `GET /me`'s answer, or the refusal's true reason. */
async function arrive(claims, start = {}, times = 1) {
  const person = portal.person("traveller");
  await ok(person.post("/login/provider", { service: "sso", ...start }));
  const ctx = { ...portal.ctx, actor: anonymousActor("127.0.0.1") };
  const browser = { id: person.cookies.get("keystead.browser"), userAgent: null };
  const trip = await readAuthorizationRequest(ctx, browser, person.cookies.get("keystead.trip"));
  const usual = { iss: provider.issuer, auth_time: Date.now() / 1000, realm_access: { roles: ["audit"] } };
  const finish = () => finishProviderLogin(ctx, browser, trip, async () => ({ ...usual, ...claims }));
  try {
    for (let earlier = 1; earlier < times; earlier++) await finish();
    const { sessionToken } = await finish();
    person.cookies.set("keystead.session", sessionToken);
    return await ok(person.get("/me"));
  } catch (error) {
    return error.cause ?? error.code;
  }
}

test("an account is linked by its subject, whatever the name or address become", async () => {
  const first = { sub: "1", preferred_username: "first", email: "first@example.org", email_verified: true };
  expect(await arrive(first)).toMatchObject({ account: "first", roles: ["auditor"] });
  expect(await arrive({ sub: "1", preferred_username: "admin" })).toMatchObject({ account: "first" });
  expect(await arrive({ ...first, sub: "2" })).toMatch(/not linked to this person/);
  expect(await arrive({ ...first, sub: "2", preferred_username: "second" })).toMatchObject({
    account: "second",
  });
  expect((await ok(portal.admin.get("/accounts/first"))).emailVerified).toBe(false);
});

test("a name opens no account, even one that was put into the service; an invitation does", async () => {
  await portal.member("known", ["user"]);
  await ok(portal.admin.put("/accounts/known/memberships/sso", { roles: [] }));
  const claims = { sub: "3", preferred_username: "known" };
  expect(await arrive(claims)).toMatch(/not linked to this person/);
  const invitation = tokenIn(await portal.invite("known", "sso"));
  expect(await arrive(claims, { invitation })).toMatchObject({ account: "known", roles: ["auditor"] });
  expect(await arrive(claims)).toMatchObject({ account: "known" });
});

test.each([
  ["another issuer", { iss: "http://127.0.0.1:1" }, /another issuer/],
  ["an old sign-in", { auth_time: 1 }, /last five minutes/],
  ["no time of sign-in", { auth_time: undefined }, /last five minutes/],
  ["a group in another case", { realm_access: { roles: ["AUDIT"] } }, /None of their groups/],
  ["groups of a strange shape", { realm_access: { roles: { audit: true } } }, /None of their groups/],
  ["a name that no account can have", { preferred_username: "<b>" }, /cannot be an account's name/],
])("an answer with %s is refused", async (_, claims, reason) => {
  expect(await arrive({ sub: "4", preferred_username: "fourth", ...claims })).toMatch(reason);
});

test.each(["//example.org", "/\\example.org", "https://example.org", "/\t/example.org"])(
  "the way back cannot be %s",
  async (returnTo) => {
    expect(await outcome(portal.person("x").post("/login/provider", { service: "sso", returnTo }))).toBe(
      "400 invalid_input",
    );
  },
);

test("the test tells a right client from a wrong secret and a wrong issuer", async () => {
  const tried = (changes) => ok(portal.admin.post("/identity-service-tests", { service: "sso", changes }));
  expect(await tried({})).toMatchObject({ ok: true });
  expect((await tried({ secret: "wrong" })).problem).toMatch(
    /does not accept the client "keystead".*invalid_client/,
  );
  expect((await tried({ oidc: { issuer: `${provider.issuer}/realms/x` } })).problem).toMatch(/status 404/);
  expect(await outcome(portal.admin.patch(path, { oidc: { issuer: "http://sso.example.org" } }))).toBe(
    "400 invalid_input",
  );
});

test("another issuer's subjects are strangers, and it is not sent the old secret", async () => {
  await arrive({ sub: "5", preferred_username: "fifth" });
  await provider.stop();
  provider = await startProvider(portal.url);
  expect((await ok(portal.admin.patch(path, { oidc: { issuer: provider.issuer } }))).hasSecret).toBe(false);
  expect(await arrive({ sub: "5", preferred_username: "fifth" })).toMatch(/not linked to this person/);
  expect((await ok(portal.admin.get("/sessions?account=fifth"))).items).toEqual([]);
});

test("a provider that leaves out a long list of groups signs nobody in", async () => {
  await ok(portal.admin.patch(path, { oidc: { groupsClaim: "groups" } }));
  const claims = { sub: "many", preferred_username: "many", groups: ["audit"] };
  expect(await arrive({ ...claims, _claim_names: { groups: "src1" } })).toMatch(/too many/);
  expect(await arrive(claims)).toMatchObject({ roles: ["auditor"] });
});

test("an answer without a subject signs nobody in", async () => {
  expect(await arrive({ sub: "", preferred_username: "nobody" })).toMatch(/or nobody/);
});

test("a trip ends once", async () => {
  expect(await arrive({ sub: "again", preferred_username: "again", groups: ["audit"] }, {}, 2)).toBe(
    "challenge_used",
  );
});

test("a name that no account could have makes none", async () => {
  expect(await arrive({ sub: "odd", preferred_username: "a/b", groups: ["audit"] })).toMatch(
    /cannot be an account's name/,
  );
});
