import fc from "fast-check";
import { expect, test } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import { ok, outcome, tokenIn } from "../support/person";
import { ownPortal } from "../support/portal";

const alertsOf = async (person) => (await ok(person.get("/attention"))).items;
const alertOf = async (person, code) => (await alertsOf(person)).find((item) => item.code === code);
const approve = (person, id, roles) =>
  person.post(`/registrations/${id}/approve`, { roles, withoutConfirmation: true });

test("an approval without a role is warned of, mailed as such, and shown until it is mended", async () => {
  const portal = await ownPortal();
  const [{ admin }, colleague] = [portal, portal.person("colleague")];
  const { id } = await ok(colleague.register());
  expect(await ok(admin.get(`/registrations/${id}`))).toMatchObject({
    suggestedRoles: ["user"],
    refusal: null,
  });
  const obstacle = {
    code: "no_role",
    service: "security-keys",
    message: 'The account needs a role in "security-keys".',
  };
  expect(await ok(admin.post(`/registrations/${id}/preview`, { roles: ["user"] }))).toEqual({
    obstacle: null,
  });
  expect(await ok(admin.post(`/registrations/${id}/preview`, { roles: [] }))).toEqual({ obstacle });

  await ok(approve(admin, id, []));
  expect(await outcome(colleague.signIn())).toBe("403 account_refused");
  const mail = await portal.waitingMail(colleague.email);
  expect([mail.subject, mail.text]).toEqual([
    expect.stringMatching(/cannot sign in yet/),
    expect.stringMatching(/needs a role/),
  ]);
  expect(await ok(admin.get("/accounts/colleague"))).toMatchObject({
    obstacle,
    lastSignInAt: null,
    memberships: [{ keys: [{ obstacle }] }],
  });
  expect(await alertOf(admin, "accounts_locked_out")).toMatchObject({
    title: "colleague cannot sign in",
    href: "/accounts?open=colleague",
  });

  await ok(admin.put("/accounts/colleague/memberships/security-keys", { roles: ["user"] }));
  await ok(colleague.signIn());
  expect(await alertOf(admin, "accounts_locked_out")).toBeUndefined();
  await ok(admin.post(`/registrations/${id}/resend`));
  expect((await portal.waitingMail(colleague.email)).text).toMatch(/You can sign in now/i);
});

test("an invitation's preview names what the person would lack, and a free choice starts with a service in use", async () => {
  const portal = await ownPortal();
  const preview = async (body) =>
    (await ok(portal.admin.post("/invitations/preview", { account: "new", roles: ["user"], ...body })))
      .obstacle;
  expect([await preview(), await preview({ account: "admin", roles: [] })]).toEqual([null, null]);
  expect(await preview({ roles: [] })).toMatchObject({ code: "no_role" });
  await ok(portal.admin.post("/identity-services", { name: "second", type: "fido", secondFactor: true }));
  await ok(
    portal.admin.patch("/identity-services/security-keys", { secondFactorService: "second", ordering: 0 }),
  );
  // The invitation enrols the second step too, but one for that step alone leads to no login.
  expect(await preview({ service: "security-keys" })).toBeNull();
  expect(await preview({ service: "second", roles: [] })).toMatchObject({
    code: "no_credential",
    service: "security-keys",
  });

  await ok(portal.admin.patch("/identity-services/passkeys", { required: true }));
  expect(await preview({ service: "security-keys" })).toMatchObject({ code: "service_settings" });
  const offer = await ok(
    portal.admin.get(`/invitations/offer?token=${tokenIn(await portal.invite("new", undefined, ["user"]))}`),
  );
  expect(offer.services).toEqual(["passkeys", "security-keys"]);
  const helpdesk = await ownPortal().then((other) =>
    other.memberWith("helpdesk", ["identity:accounts:invite"]),
  );
  expect(await outcome(helpdesk.post("/invitations/preview", { account: "admin", roles: [] }))).toBe(
    "403 not_grantable",
  );
});

test("only a spare that signs in with the same rights ends the advice to add one", async () => {
  const portal = await ownPortal();
  const { admin } = portal;
  const spare = Object.assign(portal.person("admin"), { cookies: new Map(admin.cookies) });
  const { id } = await ok(spare.register());
  expect((await ok(admin.get(`/registrations/${id}`))).suggestedRoles).toEqual(["admin"]);
  await ok(approve(admin, id, []));
  for (const roles of [[], ["user"], ["admin"]]) {
    await ok(admin.put("/accounts/admin/memberships/security-keys", { roles }));
    expect((await alertOf(admin, "single_key")) === undefined).toBe(roles[0] === "admin");
  }
});

test("a request says why the caller cannot approve it", async () => {
  const portal = await ownPortal();
  const approver = await portal.member("approver", ["approver"]);
  const refusalOf = async (person, who = approver) => {
    const { id } = await ok(person.register());
    const { refusal } = await ok(who.get(`/registrations/${id}`));
    expect((await approve(who, id, [])).body.detail ?? null).toBe(refusal);
    return refusal;
  };
  await ok(portal.admin.post("/blocklist", { name: "barred" }));
  const own = () => Object.assign(portal.person("admin"), { cookies: new Map(portal.admin.cookies) });
  expect(await refusalOf(portal.person("barred"))).toMatch(/blocklist/);
  expect(await refusalOf(portal.person("admin"))).toMatch(/did not come from it/);
  expect(await refusalOf(own())).toMatch(/permissions that you lack/);
  expect(await refusalOf(own(), await portal.admin.script(["*", "identity:registrations:approve"]))).toMatch(
    /its own account/,
  );
  expect(await refusalOf(portal.person("welcome"))).toBeNull();
});

test("the last sign-in is the last completed login, and outlasts its key", async () => {
  const portal = await ownPortal();
  const leaver = await portal.member("leaver", ["user"]);
  const read = () => ok(portal.admin.get("/accounts/leaver"));
  const { lastSignInAt, memberships } = await read();
  expect(lastSignInAt).not.toBeNull();
  portal.travel(MINUTE);
  await ok(portal.admin.patch("/accounts/leaver", { disabled: true }));
  expect(await outcome(leaver.signIn())).toBe("403 account_refused");
  await ok(portal.admin.delete(`/accounts/leaver/keys/${memberships[0].keys[0].id}`));
  expect((await read()).lastSignInAt).toBe(lastSignInAt);
});

test("Home says when no approver has an address to be told at", async () => {
  const { admin } = await ownPortal();
  expect(await alertOf(admin, "no_approver_address")).toBeUndefined();
  await ok(admin.patch("/accounts/admin", { email: null }));
  expect(await alertOf(admin, "no_approver_address")).toMatchObject({ href: "/accounts?open=admin" });
});

test("under each policy, the list of locked-out accounts is what each account says of itself", async () => {
  const portal = await ownPortal({
    KEYSTEAD_CLIENT_CERTS: "optional",
    KEYSTEAD_CLIENT_CERT_HEADER: "c",
    KEYSTEAD_TRUSTED_PROXIES: "127.0.0.1",
  });
  const { admin, ctx } = portal;
  const types = { a: "fido", b: "password", c: "certificate", d: "ldap", e: "oidc" };
  const settings = {
    d: { ldap: { host: "127.0.0.1" } },
    e: { oidc: { issuer: "http://127.0.0.1:1" } },
    c: { certificate: { trust: "pinned" } },
  };
  for (const [name, type] of Object.entries(types))
    await ok(admin.post("/identity-services", { name, type, ...settings[name] }));
  const services = await ctx.db.read.identityService.findMany({
    where: { name: { in: Object.keys(types) } },
    orderBy: { name: "asc" },
  });
  const user = await ctx.db.read.role.findUnique({ where: { nameKey: "user" } });
  const realms = { c: ["pinned", "issuers"], e: ["http://127.0.0.1:1", "http://127.0.0.1:2"] };
  const state = fc.option(
    fc.record({ role: fc.boolean(), holds: fc.boolean(), stale: fc.constantFrom(0, 0, 1) }),
    { freq: 3 },
  );
  const accounts = fc.sample(fc.array(state, { minLength: 5, maxLength: 5 }), { seed: 1, numRuns: 60 });
  await ctx.db.write(async (tx) => {
    const createdAt = new Date();
    for (const [n, states] of accounts.entries()) {
      const name = `n${n}`;
      await tx.account.create({
        data: { id: name, name, nameKey: name, emailVerified: false, disabled: false, createdAt, search: "" },
      });
      for (const [index, one] of states.entries()) {
        if (!one) continue;
        const [{ id: serviceId, name: kind }, id] = [services[index], `${name}-${index}`];
        await tx.membership.create({ data: { id, accountId: name, serviceId, userHandle: id } });
        if (one.role) await tx.membershipRole.create({ data: { membershipId: id, roleId: user.id } });
        const key = {
          credentialId: id,
          name,
          userHandle: id,
          publicKey: new Uint8Array(),
          counter: 0,
          transports: "[]",
          aaguid: "",
          backedUp: false,
        };
        const unfit = one.stale ? [{ rpId: "old" }, { backupEligible: true }][n % 2] : {};
        const common = { id, membershipId: id, createdAt };
        if (one.holds && kind === "a")
          await tx.credential.create({
            data: { ...common, ...key, rpId: "localhost", backupEligible: false, ...unfit },
          });
        else if (one.holds)
          await tx.proof.create({
            data: {
              ...common,
              serviceId,
              realm: realms[kind]?.[one.stale] ?? "",
              value: id,
              label: id,
              groups: "[]",
            },
          });
      }
    }
  });

  const flags = fc.record({
    required: fc.constantFrom(false, false, true),
    disabled: fc.constantFrom(false, false, false, true),
    fromGroups: fc.boolean(),
  });
  const counts = new Set();
  for (const [run, policy] of fc
    .sample(fc.array(flags, { minLength: 5, maxLength: 5 }), { seed: 2, numRuns: 25 })
    .entries()) {
    await ctx.db.write(async (tx) => {
      for (const [index, { fromGroups, ...data }] of policy.entries()) {
        const { id, name, settings: stored } = services[index];
        const isSecond = run % 2 === 1 && name === "a";
        const factors = {
          secondFactor: isSecond,
          secondFactorServiceId: run % 2 === 1 && name === "b" ? services[0].id : null,
        };
        const changed = JSON.stringify({ ...JSON.parse(stored), rolesFromGroups: fromGroups && name >= "d" });
        await tx.identityService.update({
          where: { id },
          data: {
            ...data,
            ...factors,
            ...(isSecond && { required: false, disabled: false }),
            settings: changed,
          },
        });
      }
    });
    const namesIn = ({ items }) => items.map(({ name }) => name);
    const { items } = await ok(admin.get("/accounts?limit=100"));
    const listed = namesIn(await ok(admin.get("/accounts?limit=100&status=locked-out")));
    expect(listed).toEqual(namesIn({ items: items.filter(({ obstacle }) => obstacle) }));
    counts.add(listed.length);
  }
  expect(counts.size).toBeGreaterThan(5);
});
