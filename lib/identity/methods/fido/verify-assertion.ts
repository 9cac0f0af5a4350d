import { verifyAuthenticationResponse } from "@simplewebauthn/server";
import { ownOrigins } from "@/lib/core/config";
import type { RelyingParty } from "./ceremony-checks";
import type { Assertion } from "./schema";

/** Whether `publicKey` signed this answer. What the service asks of the key is for the caller to check. */
export async function isSignedBy(
  party: RelyingParty,
  publicKey: Uint8Array<ArrayBuffer>,
  assertion: Assertion,
  challenge: string,
): Promise<boolean> {
  const { id, rawId, type } = assertion;
  const { clientDataJSON, authenticatorData, signature } = assertion.response;
  try {
    const { verified } = await verifyAuthenticationResponse({
      response: {
        id,
        rawId,
        type,
        clientExtensionResults: {},
        response: { clientDataJSON, authenticatorData, signature },
      },
      // The stored counter is compared where it is updated, in one statement.
      credential: { id, publicKey, counter: 0 },
      expectedChallenge: challenge,
      expectedOrigin: ownOrigins(party),
      expectedRPID: party.rpId,
      requireUserVerification: false,
    });
    return verified;
  } catch {
    return false;
  }
}
