import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  checkAuthenticatorData,
  checkClientData,
  checkServiceRules,
} from "@/lib/identity/methods/fido/ceremony-checks";
import { assertionSchema, attestationSchema } from "@/lib/identity/methods/fido/schema";
import { isSignedBy } from "@/lib/identity/methods/fido/verify-assertion";
import { verifyAttestation } from "@/lib/identity/methods/fido/verify-attestation";
import { serviceDefaults } from "@/lib/identity/services/schema";

const { cases } = JSON.parse(
  readFileSync(path.join(process.env.CORPUS_DIR, "webauthn-l3-vectors.json"), "utf8"),
);

const fido2 = serviceDefaults.fido;
const lenient = { ...fido2, protocol: "passkey", userVerification: "preferred", acceptRoaming: true };

const base64url = (hex) => Buffer.from(hex, "hex").toString("base64url");
const partyOf = ({ origin, rpId }) => ({ relatedOrigins: [], url: origin, rpId });
const codeOf = (promise) =>
  promise.then(
    () => "accepted",
    (error) => error.code,
  );

function answerOf({ registration }, ceremony, parts) {
  const id = base64url(registration.credential_id);
  const response = Object.fromEntries(parts.map((part) => [part, base64url(ceremony[part])]));
  return { id, rawId: id, type: "public-key", response };
}

function register(vector, fido) {
  const answer = attestationSchema.parse(
    answerOf(vector, vector.registration, ["clientDataJSON", "attestationObject"]),
  );
  return verifyAttestation(partyOf(vector), fido, answer, base64url(vector.registration.challenge));
}

function assertionOf(vector) {
  return assertionSchema.parse(
    answerOf(vector, vector.authentication, ["clientDataJSON", "authenticatorData", "signature"]),
  );
}

const framed = cases.filter(({ name }) => /crossOrigin|topOrigin/.test(name));
const notOffered = cases.filter(({ name }) => /es384|es512|ed448/.test(name));
const ordinary = cases.filter((vector) => !framed.includes(vector) && !notOffered.includes(vector));

describe("the W3C WebAuthn Level 3 vectors", () => {
  test.each(framed)("$name is refused as framed, in both ceremonies", async (vector) => {
    expect(await codeOf(register(vector, lenient))).toBe("ceremony_framed");
    const { clientDataJSON } = assertionOf(vector).response;
    expect(() => checkClientData(partyOf(vector), clientDataJSON, "webauthn.get")).toThrow(/frame/);
  });

  test.each(notOffered)("$name is refused, since its algorithm is not offered", async (vector) => {
    expect(await codeOf(register(vector, lenient))).toBe("authenticator_not_accepted");
  });

  test.each(ordinary)("$name registers and signs in, but not with a changed signature", async (vector) => {
    const party = partyOf(vector);
    const key = await register(vector, lenient);
    expect(key.aaguid.replaceAll("-", "")).toBe(vector.registration.aaguid);

    const assertion = assertionOf(vector);
    const challenge = checkClientData(party, assertion.response.clientDataJSON, "webauthn.get");
    expect(challenge).toBe(base64url(vector.authentication.challenge));
    const state = checkAuthenticatorData(party, Buffer.from(vector.authentication.authenticatorData, "hex"));
    const { UV, BE, BS } = vector.authentication.flags;
    expect(state).toMatchObject({ userVerified: UV, backupEligible: BE, backedUp: BS });
    checkServiceRules(lenient, state);
    expect(await isSignedBy(party, key.publicKey, assertion, challenge)).toBe(true);

    const signature = Buffer.from(assertion.response.signature, "base64url");
    signature[20] ^= 1;
    assertion.response.signature = signature.toString("base64url");
    expect(await isSignedBy(party, key.publicKey, assertion, challenge)).toBe(false);
  });

  test.each(ordinary)("$name meets a FIDO2 service as its flags say", async (vector) => {
    const { UV, BE } = vector.registration.flags;
    const expected = UV ? (BE ? "authenticator_not_accepted" : "accepted") : "user_not_verified";
    expect(await codeOf(register(vector, fido2))).toBe(expected);
  });
});
