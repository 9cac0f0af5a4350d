import { randomBytes } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { SECOND } from "@/lib/core/clock";
import { passkey } from "../support/authenticator";
import { ok, outcome } from "../support/person";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const addService = (name, fido) => ok(portal.admin.post("/identity-services", { name, type: "fido", fido }));
const keyOf = async (person) =>
  (await ok(portal.admin.get(`/accounts/${person.name}`))).memberships[0].keys[0];

let member;
beforeAll(async () => {
  member = await portal.member("member", ["user"]);
});

async function answerOf(person, start = {}, traits = {}) {
  return { response: person.key.get(await ok(person.post("/login/options", start)), portal.url, traits) };
}

describe("a login is refused, and opens no session,", () => {
  test.each([
    [
      "from another origin",
      { clientData: { origin: "https://keys.example.net" } },
      "400 ceremony_wrong_origin",
    ],
    ["for another relying party", { rpId: "example.net" }, "400 ceremony_wrong_relying_party"],
    ["without presence", { present: false }, "400 user_not_present"],
    ["without verification", { verified: false }, "400 user_not_verified"],
    ["in a frame", { clientData: { crossOrigin: true } }, "400 ceremony_framed"],
    ["under a top origin", { clientData: { topOrigin: "https://example.net" } }, "400 ceremony_framed"],
    ["with a foreign user handle", { userHandle: "c29tZW9uZS1lbHNl" }, "401 sign_in_failed"],
    ["with neither a user handle nor a name", { userHandle: undefined }, "401 sign_in_failed"],
    [
      "with the type of a registration",
      { clientData: { type: "webauthn.create" } },
      "400 ceremony_malformed",
    ],
    ["with a made-up challenge", { clientData: { challenge: "A".repeat(120) } }, "400 challenge_invalid"],
    ["with a backup state but no eligibility", { backedUp: true }, "400 ceremony_malformed"],
    ["by a FIDO2 key that has become copyable", { backupEligible: true }, "400 authenticator_not_accepted"],
    ["with an unknown key", { id: randomBytes(32).toString("base64url") }, "401 key_unknown"],
  ])("%s", async (_, traits, expected) => {
    const person = member.elsewhere();
    expect(await outcome(person.signIn({}, traits))).toBe(expected);
    expect(await outcome(person.get("/me"))).toBe("401 not_signed_in");
  });

  test("when another key signs for a credential", async () => {
    const { id, userHandle } = portal.admin.key.credentials[0];
    expect(await outcome(member.elsewhere().signIn({}, { id, userHandle }))).toBe("401 sign_in_failed");
  });

  test("when the key is not the named account's", async () => {
    expect(await outcome(member.elsewhere().signIn({ account: "admin" }))).toBe("401 sign_in_failed");
  });

  test("when the key belongs to another service", async () => {
    expect(await outcome(member.elsewhere().signIn({ service: "passkeys" }))).toBe("401 sign_in_failed");
  });

  test("when it is replayed, even at the same moment and without a counter", async () => {
    const person = (await portal.member("replayed", ["user"])).elsewhere();
    const answer = await answerOf(person, {}, { counter: 0 });
    const outcomes = await Promise.all([1, 2, 3].map(() => outcome(person.post("/login", answer))));
    expect(outcomes.sort()).toEqual(["200", "400 challenge_used", "400 challenge_used"]);
  });

  test("when it answers another browser's challenge", async () => {
    const answer = await answerOf(member.elsewhere());
    expect(await outcome(member.elsewhere().post("/login", answer))).toBe("400 challenge_other_browser");
  });

  test("when it answers a registration's challenge", async () => {
    const person = member.elsewhere();
    const start = { service: "security-keys", account: "someone", email: person.email };
    const { challenge } = await ok(person.post("/registrations/options", start));
    expect(await outcome(person.signIn({}, { clientData: { challenge } }))).toBe("400 challenge_invalid");
  });

  test("after its own service's timeout, though another service allows longer", async () => {
    await addService("hurried", { timeout: 5 });
    const person = (await portal.member("slow", ["user"], "hurried")).elsewhere();
    const answer = await answerOf(person);
    portal.travel(6 * SECOND);
    expect(await outcome(person.post("/login", answer))).toBe("400 challenge_expired");
  });

  test("when an answer that was refused before approval is replayed after it", async () => {
    const person = portal.person("early");
    const { id } = await ok(person.register());
    const answer = await answerOf(person);
    expect(await outcome(person.post("/login", answer))).toBe("403 awaiting_confirmation");
    await ok(
      portal.admin.post(`/registrations/${id}/approve`, { roles: ["user"], withoutConfirmation: true }),
    );
    expect(await outcome(person.post("/login", answer))).toBe("400 challenge_used");
  });

  test("for an account without a role", async () => {
    expect(await outcome((await portal.member("roleless", [])).signIn())).toBe("403 account_refused");
  });
});

describe("authenticators as they really are", () => {
  test.each(["ES256", "Ed25519", "RS256"])("a key of type %s signs in", async (kind) => {
    expect(await outcome((await portal.member(kind, ["user"], "security-keys", { kind })).signIn())).toBe(
      "200",
    );
  });

  test("one that always reports counter 0 always signs in", async () => {
    const person = await portal.member("zero", ["user"], "security-keys", { counter: 0 });
    for (let n = 0; n < 3; n++) expect(await outcome(person.signIn())).toBe("200");
  });

  test("a counter that goes back is refused and audited, and the highest one is kept", async () => {
    const person = await portal.member("cloned", ["user"]);
    await ok(person.signIn({}, { counter: 10 }));
    for (const counter of [5, 10, 0])
      expect(await outcome(person.signIn({}, { counter }))).toBe("401 key_possibly_cloned");
    const { items } = await ok(portal.admin.get("/audit?action=key.possible_clone"));
    expect(items.at(-1)).toMatchObject({ target: "cloned", details: { stored: 10, reported: 5 } });
    expect(await outcome(person.signIn({}, { counter: 2 ** 32 - 1 }))).toBe("200");
  });

  test("a synced passkey's backup flags follow the device that it is used on", async () => {
    const person = await portal.member("synced", ["user"], "passkeys", passkey);
    await ok(person.signIn({}, { backedUp: false }));
    expect(await keyOf(person)).toMatchObject({ synced: true, backedUp: false });
    await ok(person.signIn({}, { backedUp: false, backupEligible: false }));
    expect(await keyOf(person)).toMatchObject({ synced: false });
  });

  test.each([[["usb", "Quantum, v2"]], [undefined]])(
    "transports %j come back unchanged",
    async (transports) => {
      const person = await portal.member(`ways${transports?.length}`, ["user"], "security-keys", {
        transports,
      });
      const options = await ok(
        person.post("/login/options", { service: "security-keys", account: person.name }),
      );
      expect(options.allowCredentials).toEqual([
        { type: "public-key", id: person.key.credentials[0].id, transports },
      ]);
    },
  );

  test("a credential id of 1,023 bytes works", async () => {
    const person = await portal.member("long", ["user"], "security-keys", { idLength: 1023 });
    expect(await outcome(person.signIn({ account: "long" }))).toBe("200");
  });

  test.each(["preferred", "discouraged"])(
    "verification may be skipped where it is %s",
    async (userVerification) => {
      await addService(userVerification, { protocol: "passkey", userVerification });
      const person = await portal.member(userVerification, ["user"], userVerification, {
        ...passkey,
        verified: false,
      });
      expect(await ok(person.post("/login/options", { service: userVerification }))).toMatchObject({
        userVerification,
      });
      expect(await outcome(person.signIn({ service: userVerification }))).toBe("200");
      // A lenient service beside it does not weaken a strict one.
      expect(await outcome(member.elsewhere().signIn({}, { verified: false }))).toBe("400 user_not_verified");
    },
  );

  test("the user handle may be missing when the account was named", async () => {
    expect(await outcome(member.elsewhere().signIn({ account: "MEMBER" }, { userHandle: null }))).toBe("200");
  });

  test.each([
    [0, 1],
    [1, 0],
  ])("two tabs can finish in the order %i, %i", async (...order) => {
    const person = member.elsewhere();
    const tabs = [await ok(person.post("/login/options", {})), await ok(person.post("/login/options", {}))];
    for (const tab of order) {
      expect(await outcome(person.post("/login", { response: person.key.get(tabs[tab], portal.url) }))).toBe(
        "200",
      );
    }
  });
});

describe("where a service requires the account", () => {
  const service = "named";
  const listed = async (account) =>
    (await ok(member.post("/login/options", { service, account }))).allowCredentials;
  let known;
  beforeAll(async () => {
    await addService(service, { requireAccount: true });
    known = await portal.member("known", ["user"], service, { idLength: 48, transports: ["nfc"] });
  });

  test("a login without the name is refused, however it was started", async () => {
    expect(await outcome(known.signIn({ service }))).toBe("400 account_required");
    expect(await outcome(known.signIn({}))).toBe("400 account_required");
    expect(await outcome(known.signIn({ service, account: "known" }))).toBe("200");
  });

  test("an unknown name gets keys that look real, differ by name and stay the same", async () => {
    const [[real], [decoy]] = [await listed("known"), await listed("nobody")];
    expect({ ...decoy, id: decoy.id.length }).toEqual({ ...real, id: real.id.length });
    expect(await listed("NOBODY")).toEqual([decoy]);
    expect(await listed("nobody else")).not.toEqual([decoy]);
  });

  test("a made-up key fails exactly as a real one does, in a login and in a registration", async () => {
    const answers = [];
    for (const account of ["known", "nobody"]) {
      const [{ id }] = await listed(account);
      const login = await member.elsewhere().signIn({ service, account }, { id });
      answers.push([login.body, (await portal.person("prober").register({ service }, { id })).body]);
    }
    expect(answers[0]).toMatchObject([{ code: "sign_in_failed" }, { code: "key_already_registered" }]);
    expect(answers[1]).toEqual(answers[0]);
  });
});

test("asking for options and failing to sign in store nothing", async () => {
  const { read } = portal.ctx.db;
  const rows = () => Promise.all([read.spentTicket.count(), read.auditEvent.count(), read.session.count()]);
  const before = await rows();
  await ok(
    portal
      .person("x")
      .post("/registrations/options", { service: "passkeys", account: "x", email: "x@example.org" }),
  );
  await member.elsewhere().signIn({}, { id: portal.admin.key.credentials[0].id });
  expect(await rows()).toEqual(before);
});
