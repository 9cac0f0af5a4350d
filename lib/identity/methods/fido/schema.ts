import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from "@simplewebauthn/server";
import { z } from "zod";

function base64url(maxBytes: number): z.ZodString {
  return z
    .string()
    .max(Math.ceil((maxBytes * 4) / 3))
    .regex(/^[\w-]+$/, "Use base64url without padding.");
}

/**
 * WebAuthn Level 3, section 7.1, step 25. The last character of base64 has spare bits, so the same bytes can be
 * spelt in several ways. Ids are stored and compared in one.
 */
const credentialId = base64url(1023).overwrite((id) => Buffer.from(id, "base64url").toString("base64url"));

const credentialFields = {
  id: credentialId,
  rawId: credentialId,
  type: z.literal("public-key"),
  authenticatorAttachment: z.string().max(50).nullish(),
};

/** `PublicKeyCredential.toJSON()` after `navigator.credentials.create()`. */
export const attestationSchema = z.object({
  ...credentialFields,
  response: z.object({
    clientDataJSON: base64url(8192),
    attestationObject: base64url(32_768),
    // Any value is kept, since browsers learn new ones.
    transports: z.array(z.string().max(50)).max(20).nullish(),
  }),
  clientExtensionResults: z
    .object({ credProps: z.object({ rk: z.boolean().optional() }).optional() })
    .optional(),
});
export type Attestation = z.output<typeof attestationSchema>;

/** `PublicKeyCredential.toJSON()` after `navigator.credentials.get()`. */
export const assertionSchema = z.object({
  ...credentialFields,
  response: z.object({
    clientDataJSON: base64url(8192),
    authenticatorData: base64url(4096),
    signature: base64url(2048),
    userHandle: base64url(64).or(z.literal("")).nullish(),
  }),
});
export type Assertion = z.output<typeof assertionSchema>;

export const creationOptionsSchema = z
  .custom<PublicKeyCredentialCreationOptionsJSON>()
  .meta({ type: "object", description: "PublicKeyCredentialCreationOptionsJSON of WebAuthn Level 3" });

export const requestOptionsSchema = z
  .custom<PublicKeyCredentialRequestOptionsJSON>()
  .meta({ type: "object", description: "PublicKeyCredentialRequestOptionsJSON of WebAuthn Level 3" });
