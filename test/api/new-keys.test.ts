import { beforeAll, expect, test } from "vitest";
import { SECOND } from "@/lib/core/clock";
import { passkey } from "../support/authenticator";
import { ok, outcome } from "../support/person";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
let count = 0;
const stranger = (traits) => portal.person(`stranger${count++}`, traits);
const optionsFor = (person, service = "security-keys") =>
  ok(person.post("/registrations/options", { service, account: person.name, email: person.email }));

beforeAll(async () => {
  const services = {
    device: { protocol: "passkey" },
    wired: { requireAccount: true, transports: ["usb"], timeout: 7 },
  };
  for (const [name, fido] of Object.entries(services)) {
    await ok(portal.admin.post("/identity-services", { name, type: "fido", fido }));
  }
});

test.each([
  ["security-keys", "cross-platform", 120_000],
  ["wired", "cross-platform", 7000],
  ["device", "platform", 120_000],
  ["passkeys", undefined, 120_000],
])(
  "%s asks for a resident, verified key with attachment %s, and no attestation",
  async (service, attachment, timeout) => {
    const options = await optionsFor(stranger(), service);
    expect(options).toMatchObject({ attestation: "none", timeout, rp: { id: "localhost" } });
    expect(options.authenticatorSelection).toEqual({
      authenticatorAttachment: attachment,
      residentKey: "required",
      requireResidentKey: true,
      userVerification: "required",
    });
  },
);

const refused = "400 authenticator_not_accepted";

test.each([
  [
    "security-keys",
    "another origin",
    { clientData: { origin: "http://localhost:1" } },
    "400 ceremony_wrong_origin",
  ],
  ["security-keys", "another relying party", { rpId: "example.net" }, "400 ceremony_wrong_relying_party"],
  ["security-keys", "no presence", { present: false }, "400 user_not_present"],
  ["security-keys", "no verification", { verified: false }, "400 user_not_verified"],
  ["security-keys", "a frame", { clientData: { crossOrigin: true } }, "400 ceremony_framed"],
  ["security-keys", "a credential that can be copied", { backupEligible: true }, refused],
  ["security-keys", "a platform authenticator", { attachment: "platform" }, refused],
  ["security-keys", "an internal transport", { attachment: undefined, transports: ["internal"] }, refused],
  ["security-keys", "a key that is not resident", { residentKey: false }, refused],
  ["security-keys", "an algorithm that was not offered", { kind: "ES384" }, refused],
  ["security-keys", "an Ed448 key", { kind: "Ed448" }, refused],
  ["security-keys", "a 1,024-bit RSA key", { kind: "RS256short" }, refused],
  ["security-keys", "an id of 1,024 bytes", { idLength: 1024 }, "400 invalid_input"],
  ["device", "a security key", {}, refused],
  ["device", "a passkey", passkey, "201"],
  ["passkeys", "a security key", {}, "201"],
  ["passkeys", "a phone", { ...passkey, attachment: "cross-platform" }, "201"],
  ["wired", "NFC alone", { transports: ["nfc"] }, refused],
  ["wired", "no transports", { transports: undefined }, refused],
  ["wired", "NFC and USB", { transports: ["nfc", "usb"] }, "201"],
])("%s answers %s with the right outcome", async (service, _, traits, expected) => {
  expect(await outcome(stranger(traits).register({ service }))).toBe(expected);
});

test("a registration works once, in its own browser, and in time", async () => {
  const person = stranger();
  const answer = async () => ({ response: person.key.create(await optionsFor(person, "wired"), portal.url) });
  const [first, late] = [await answer(), await answer()];
  expect(await outcome(stranger().post("/registrations", first))).toBe("400 challenge_other_browser");
  expect(await outcome(person.post("/registrations", first))).toBe("201");
  expect(await outcome(person.post("/registrations", first))).toBe("400 challenge_used");
  portal.travel(8 * SECOND);
  expect(await outcome(person.post("/registrations", late))).toBe("400 challenge_expired");
});

test("a key cannot take over another's credential id", async () => {
  const { id } = portal.admin.key.credentials[0];
  expect(await outcome(stranger({ id }).register())).toBe("409 key_already_registered");
  expect(await outcome(portal.admin.signIn())).toBe("200");
});

test("any cut of the attestation or client data is a clear refusal", async () => {
  const person = stranger();
  const whole = person.key.create(await optionsFor(person), portal.url);
  for (const part of ["attestationObject", "clientDataJSON"]) {
    for (let length = 2; length < whole.response[part].length - 2; length += 13) {
      const response = {
        ...whole,
        response: { ...whole.response, [part]: whole.response[part].slice(0, length) },
      };
      expect(await outcome(person.post("/registrations", { response }))).toMatch(/^400 /);
    }
  }
});

test("a browser at another address is told both addresses and the setting, before any prompt", async () => {
  const start = { service: "passkeys", account: "lost", email: "lost@example.org" };
  const { body } = await stranger().request("POST", "/registrations/options", start, {
    origin: portal.address,
  });
  expect(body.code).toBe("origin_mismatch");
  for (const word of [portal.address, portal.url, "KEYSTEAD_URL"]) expect(body.detail).toContain(word);
});
