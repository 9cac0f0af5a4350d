import { expect, test } from "vitest";
import { ok, outcome } from "../support/person";
import { ownPortal } from "../support/portal";
import { application } from "../support/relying-party";

const password = "copper meadow 19 folding stair";

async function setting() {
  const portal = await ownPortal();
  const { admin } = portal;
  await ok(admin.post("/identity-services", { name: "second", type: "fido", secondFactor: true }));
  await ok(
    admin.post("/identity-services", { name: "passwords", type: "password", secondFactorService: "second" }),
  );
  const owner = portal.person("owner");
  const { link } = await ok(
    admin.post("/invitations", {
      account: "owner",
      email: owner.email,
      service: "passwords",
      roles: ["auditor"],
    }),
  );
  await ok(owner.setPassword(link, password));
  const isOwners = async (service) =>
    (await ok(admin.get(`/registrations/${(await ok(owner.register({ service }))).id}`))).existingAccount;
  return { portal, admin, owner, isOwners };
}

test("after a password alone, only the next step can be requested, and the owner is told", async () => {
  const { admin, isOwners } = await setting();
  const notices = async () => (await ok(admin.get("/outbox?q=requested+owner@"))).items.length;
  expect([await isOwners("security-keys"), await notices()]).toEqual([false, 0]);
  expect([await isOwners("second"), await notices()]).toEqual([true, 1]);
});

test("a password that has been replaced since speaks for nobody", async () => {
  const { portal, isOwners } = await setting();
  await ok(
    portal.person("owner").setPassword(await portal.invite("owner", "passwords"), `${password} again`),
  );
  expect(await isOwners("second")).toBe(false);
});

test("nor does one whose login has become another", async () => {
  const { admin, isOwners } = await setting();
  await ok(admin.patch("/identity-services/passwords", { disabled: true }));
  expect(await isOwners("security-keys")).toBe(false);
});

test("a weaker login cannot remove the second factor of a stronger one", async () => {
  const { portal, admin, owner } = await setting();
  await ok(owner.accept(await portal.invite("owner", "second"), { service: "second" }));
  const weak = await portal.member("owner", ["user"]);
  const [key] = (await ok(admin.get("/accounts/owner"))).memberships.find(
    ({ service }) => service === "second",
  ).keys;
  expect(await outcome(weak.delete(`/me/keys/${key.id}`))).toBe("403 not_grantable");
  await ok(owner.delete(`/me/keys/${key.id}`));
});

test("a listed id with other spare bits gets one answer, whether or not the name exists", async () => {
  const portal = await ownPortal();
  const answers = new Set();
  for (const account of ["admin", "nobody", "nobody else"]) {
    const visitor = portal.admin.elsewhere();
    const options = await ok(visitor.post("/login/options", { service: "passkeys", account }));
    const [{ id: listed }] = options.allowCredentials;
    const id = listed.slice(0, -1) + String.fromCharCode(listed.at(-1).charCodeAt() + 1);
    expect(Buffer.from(id, "base64url")).toEqual(Buffer.from(listed, "base64url"));
    const response = visitor.key.get({ ...options, allowCredentials: [] }, portal.url);
    response.response.signature = "AAAA";
    answers.add(await outcome(visitor.post("/login", { response: { ...response, id, rawId: id } })));
  }
  expect([...answers]).toEqual(["401 sign_in_failed"]);
});

test("amr says what the login proved, whatever the service asks for later", async () => {
  const portal = await ownPortal();
  const wiki = await application(portal, "wiki");
  const verification = (userVerification) =>
    ok(portal.admin.patch("/identity-services/passkeys", { fido: { userVerification } }));
  const amr = async (person) => (await wiki.signIn(person)).claims().amr;
  await verification("preferred");
  const verified = await portal.member("verified", ["user"], "passkeys");
  const touched = await portal.member("touched", ["user"], "passkeys", { verified: false });
  expect(await amr(verified)).toEqual(["hwk", "mfa", "user"]);
  await ok(verified.signIn());
  await ok(touched.signIn());
  await verification("required");
  expect([await amr(verified), await amr(touched)]).toEqual([
    ["hwk", "mfa", "user"],
    ["hwk", "user"],
  ]);
});

/** The owner has both factors, and has just used them. */
async function enrolled() {
  const { portal, admin, owner } = await setting();
  await ok(owner.accept(await portal.invite("owner", "second"), { service: "second" }));
  const { memberships } = await ok(owner.get("/me/profile"));
  return { portal, admin, owner, key: memberships.find(({ service }) => service === "second").keys[0] };
}

test("a first step completes one login, and none once its password is gone", async () => {
  const { portal, owner } = await enrolled();
  const browser = owner.elsewhere();
  await ok(browser.signInWith(password));
  const copy = Object.assign(owner.elsewhere(), { cookies: new Map(browser.cookies) });
  await ok(browser.signIn());
  expect(await outcome(copy.signIn())).toBe("400 challenge_used");
  await ok(copy.signInWith(password));
  await portal.ctx.db.write((tx) => tx.proof.deleteMany());
  expect(await outcome(copy.signIn())).toBe("403 account_refused");
  expect((await portal.lastFailure()).reason).toMatch(/has been removed/);
});

test.each([
  ["its key", ({ admin, key }) => admin.delete(`/accounts/owner/keys/${key.id}`)],
  [
    "its membership, after the owner has removed the key",
    async ({ portal, admin, owner, key }) => {
      await portal.member("owner", ["user"]);
      await ok(owner.delete(`/me/keys/${key.id}`));
      return admin.delete("/accounts/owner/memberships/second");
    },
  ],
  [
    "its service",
    async ({ admin }) => {
      await ok(admin.patch("/identity-services/passwords", { secondFactorService: null }));
      return admin.delete("/identity-services/second");
    },
  ],
])("a session ends when its second factor loses %s", async (_, remove) => {
  const state = await enrolled();
  await ok(remove(state));
  expect(await outcome(state.owner.get("/me"))).toBe("401 not_signed_in");
});

test("a session ends when a password that was its second factor is replaced", async () => {
  const portal = await ownPortal();
  await ok(portal.admin.post("/identity-services", { name: "pin", type: "password", secondFactor: true }));
  await ok(portal.admin.patch("/identity-services/security-keys", { secondFactorService: "pin" }));
  const owner = await portal.member("owner", ["user"]);
  await ok(owner.setPassword(await portal.invite("owner", "pin"), password));
  await ok(owner.get("/me"));
  await ok(portal.person("owner").setPassword(await portal.invite("owner", "pin"), `${password} again`));
  expect(await outcome(owner.get("/me"))).toBe("401 not_signed_in");
});
