import { verifyRegistrationResponse } from "@simplewebauthn/server";
import { decodeAttestationObject, isoCBOR } from "@simplewebauthn/server/helpers";
import { ownOrigins } from "@/lib/core/config";
import {
  type AuthenticatorState,
  checkAuthenticatorData,
  checkClientData,
  checkServiceRules,
  malformed,
  notAccepted,
  type RelyingParty,
} from "./ceremony-checks";
import { algorithms, readPublicKey } from "./public-key";
import type { Attestation } from "./schema";
import type { FidoSettings } from "./settings";

export interface NewKey extends AuthenticatorState {
  credentialId: string;
  publicKey: Uint8Array<ArrayBuffer>;
  aaguid: string;
  transports: string[];
}

/** The kind of authenticator that a service insists on, if any. */
export function attachmentFor(fido: FidoSettings): "platform" | "cross-platform" | undefined {
  if (fido.protocol === "fido2") return "cross-platform";
  return fido.acceptRoaming ? undefined : "platform";
}

/** Older browsers do not report the attachment, but the transports may give it away. */
function attachmentOf({ authenticatorAttachment, response }: Attestation): string | undefined {
  if (authenticatorAttachment === "platform" || authenticatorAttachment === "cross-platform") {
    return authenticatorAttachment;
  }
  if (response.transports?.includes("internal")) return "platform";
  return response.transports?.some((transport) => ["usb", "nfc", "ble", "smart-card"].includes(transport))
    ? "cross-platform"
    : undefined;
}

function checkKindOfAuthenticator(fido: FidoSettings, attestation: Attestation): void {
  const wanted = attachmentFor(fido);
  if (wanted && (attachmentOf(attestation) ?? wanted) !== wanted) {
    throw notAccepted(
      wanted === "platform"
        ? "This service takes only passkeys on the device itself, not phones or security keys."
        : "This service takes only security keys, not passkeys that are built into a device.",
    );
  }
  if (attestation.clientExtensionResults?.credProps?.rk === false) {
    throw notAccepted(
      "This authenticator did not store the credential on itself (a discoverable credential), which the service needs.",
    );
  }
  const offered = attestation.response.transports ?? [];
  if (fido.transports.length > 0 && !fido.transports.some((transport) => offered.includes(transport))) {
    throw notAccepted(
      `This service takes keys that connect by ${fido.transports.join(", ")}; this one reports ${offered.join(", ") || "no transport"}.`,
    );
  }
}

function authenticatorDataOf(attestationObject: string): Buffer {
  try {
    const data = decodeAttestationObject(new Uint8Array(Buffer.from(attestationObject, "base64url"))).get(
      "authData",
    );
    if (data instanceof Uint8Array) return Buffer.from(data);
  } catch (cause) {
    throw malformed("attestation data", cause);
  }
  throw malformed("attestation data");
}

/**
 * No attestation is asked for, so one that comes anyway is dropped unread, as a browser may drop it (section
 * 5.1.3). Checking it would prove nothing without trust anchors, and would fetch the CRLs that a stranger names.
 */
function withoutStatement(authData: Buffer): string {
  const entries: [string, string | Uint8Array | Map<string, string>][] = [
    ["fmt", "none"],
    ["attStmt", new Map()],
    ["authData", authData],
  ];
  return Buffer.from(isoCBOR.encode(new Map(entries))).toString("base64url");
}

/** Checks a new key against the ceremony and the service. The caller vouches for `challenge`. */
export async function verifyAttestation(
  party: RelyingParty,
  fido: FidoSettings,
  attestation: Attestation,
  challenge: string,
): Promise<NewKey> {
  const { id, rawId, type, response } = attestation;
  const { clientDataJSON } = response;
  checkClientData(party, clientDataJSON, "webauthn.create");
  const authData = authenticatorDataOf(response.attestationObject);
  const state = checkAuthenticatorData(party, authData);
  checkServiceRules(fido, state);
  checkKindOfAuthenticator(fido, attestation);

  const { registrationInfo } = await verifyRegistrationResponse({
    response: {
      id,
      rawId,
      type,
      clientExtensionResults: {},
      response: { clientDataJSON, attestationObject: withoutStatement(authData) },
    },
    expectedChallenge: challenge,
    expectedOrigin: ownOrigins(party),
    expectedRPID: party.rpId,
    requireUserVerification: fido.userVerification === "required",
    supportedAlgorithmIDs: algorithms,
  }).catch((cause: Error) => {
    if (!cause.message.includes("public key alg")) throw malformed("credential data", cause);
    throw notAccepted("This authenticator uses a signature algorithm that the portal did not offer.");
  });
  if (registrationInfo?.credential.id !== id) throw malformed("credential data: it names two different ids");

  const { publicKey } = registrationInfo.credential;
  // A key that cannot be read could never sign in.
  readPublicKey(publicKey);
  return {
    ...state,
    credentialId: id,
    publicKey,
    aaguid: registrationInfo.aaguid,
    transports: response.transports ?? [],
  };
}
