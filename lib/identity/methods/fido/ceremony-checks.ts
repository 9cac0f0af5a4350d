// The checks that registration and login share (WebAuthn Level 3, sections 7.1 and 7.2). SimpleWebAuthn repeats
// most of them, but it ignores framing, and its refusals can be told apart only by their text.
import { hash } from "node:crypto";
import { z } from "zod";
import { type Config, ownOrigins } from "@/lib/core/config";
import { KeysteadError } from "@/lib/core/errors";
import type { FidoSettings } from "./settings";

export type RelyingParty = Pick<Config, "url" | "relatedOrigins" | "rpId">;

const clientDataSchema = z.object({
  type: z.string(),
  challenge: z.string(),
  origin: z.string().max(300),
  crossOrigin: z.boolean().optional(),
  topOrigin: z.string().optional(),
});

export function malformed(part: string, cause?: unknown): KeysteadError {
  return new KeysteadError("ceremony_malformed", `The browser's answer has malformed ${part}.`, { cause });
}

function decodeClientData(clientDataJSON: string): z.output<typeof clientDataSchema> {
  try {
    return clientDataSchema.parse(JSON.parse(Buffer.from(clientDataJSON, "base64url").toString()));
  } catch (cause) {
    throw malformed("client data", cause);
  }
}

/** Returns the challenge that the browser answered. */
export function checkClientData(
  party: RelyingParty,
  clientDataJSON: string,
  type: "webauthn.create" | "webauthn.get",
): string {
  const clientData = decodeClientData(clientDataJSON);
  if (clientData.type !== type) throw malformed(`client data: its type must be ${type}`);
  if (clientData.crossOrigin || clientData.topOrigin !== undefined) {
    throw new KeysteadError(
      "ceremony_framed",
      "The passkey or security key was used inside another site's frame. Open the portal itself.",
    );
  }
  if (!ownOrigins(party).includes(clientData.origin)) {
    throw new KeysteadError(
      "ceremony_wrong_origin",
      `The passkey or security key was used at ${clientData.origin}, but KEYSTEAD_URL says that the portal is at ${party.url}.`,
    );
  }
  return clientData.challenge;
}

export interface AuthenticatorState {
  userVerified: boolean;
  backupEligible: boolean;
  backedUp: boolean;
  counter: number;
}

/** Reads the fixed part of the authenticator data (section 6.1). */
export function checkAuthenticatorData(party: RelyingParty, data: Buffer): AuthenticatorState {
  if (data.length < 37) throw malformed("authenticator data");
  if (data.toString("hex", 0, 32) !== hash("sha256", party.rpId)) {
    throw new KeysteadError(
      "ceremony_wrong_relying_party",
      `The passkey or security key answered for another site than ${party.rpId}.`,
    );
  }
  const flag = (bit: number): boolean => (data.readUInt8(32) & (1 << bit)) !== 0;
  if (!flag(0))
    throw new KeysteadError("user_not_present", "The security key was not touched. Try again, and touch it.");
  if (flag(4) && !flag(3)) throw malformed("backup flags");
  return {
    userVerified: flag(2),
    backupEligible: flag(3),
    backedUp: flag(4),
    counter: data.readUInt32BE(33),
  };
}

export function notAccepted(reason: string): KeysteadError {
  return new KeysteadError("authenticator_not_accepted", reason);
}

/** What a service asks of a key at every use. */
export function checkServiceRules(fido: FidoSettings, state: AuthenticatorState): void {
  if (fido.userVerification === "required" && !state.userVerified) {
    throw new KeysteadError(
      "user_not_verified",
      "A PIN, fingerprint or face check is required, and none was made.",
    );
  }
  if (fido.protocol === "fido2" && state.backupEligible) {
    throw notAccepted(
      "This service takes no passkey that can be synced to other devices. Use a security key.",
    );
  }
}
