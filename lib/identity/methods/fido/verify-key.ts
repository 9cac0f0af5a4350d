import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { isDecoy } from "./decoy-credentials";
import type { Assertion } from "./schema";
import { isSignedBy } from "./verify-assertion";

/** A stored key with its owner: an account, or else a registration that is not approved. */
export type VerifiedKey = {
  id: string;
  name: string;
  publicKey: Uint8Array<ArrayBuffer>;
  userHandle: string;
  serviceId: string;
  account: string;
  nameKey: string;
} & (
  | { registrationId: null; membershipId: string; accountId: string }
  | { registrationId: string; membershipId: null; accountId: null }
);

/** P-256's base point in COSE. A decoy's answer is checked against it for the sake of the time that takes. */
const standInKey = new Uint8Array(
  Buffer.from(
    "a5010203262001215820" +
      "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296" +
      "225820" +
      "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
    "hex",
  ),
);

/** Finds the key that answered, and checks its signature. Until that holds, a decoy and a real key fail alike. */
export async function verifyKey(ctx: Context, assertion: Assertion, challenge: string): Promise<VerifiedKey> {
  // Hand-written, since every login runs it.
  const [key] = await ctx.db.read.query<VerifiedKey>`
    SELECT c."id", c."name", c."publicKey", c."userHandle", c."membershipId", c."registrationId", m."accountId",
           COALESCE(m."serviceId", r."serviceId") AS "serviceId",
           COALESCE(a."name", r."accountName") AS "account",
           COALESCE(a."nameKey", r."nameKey") AS "nameKey"
    FROM "Credential" c
    LEFT JOIN "Membership" m ON m."id" = c."membershipId"
    LEFT JOIN "Account" a ON a."id" = m."accountId"
    LEFT JOIN "Registration" r ON r."id" = c."registrationId"
    WHERE c."credentialId" = ${assertion.id}`;
  if (!key && !isDecoy(ctx, assertion.id)) {
    throw new KeysteadError(
      "key_unknown",
      "This passkey or security key is not registered here. It may have been removed.",
    );
  }
  const isSigned = await isSignedBy(ctx.config, key?.publicKey ?? standInKey, assertion, challenge);
  if (!key || !isSigned)
    throw new KeysteadError("sign_in_failed", "The signature of this passkey or security key is not valid.");
  return key;
}
