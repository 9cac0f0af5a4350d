import {
  type AuthenticationResponseJSON,
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
  type RegistrationResponseJSON,
  startAuthentication,
  startRegistration,
} from "@simplewebauthn/browser";

/** Browsers give one error for a cancelled prompt, a timeout and a missing key, on purpose (WebAuthn §14.5). */
const explanations: Record<string, string> = {
  NotAllowedError:
    "The prompt was cancelled or timed out, or no fitting passkey or security key answered. You can try again.",
  InvalidStateError:
    "This device already holds a passkey for this account. Use another device or security key.",
  ConstraintError:
    "This authenticator cannot store a passkey or verify you. Set a PIN on it, or use another.",
  NotSupportedError: "This authenticator supports none of the portal's algorithms. Use another.",
};

function explain(error: Error): never {
  const explanation = explanations[error.name];
  throw explanation ? new Error(explanation, { cause: error }) : error;
}

export function createKey(
  optionsJSON: PublicKeyCredentialCreationOptionsJSON,
): Promise<RegistrationResponseJSON> {
  return startRegistration({ optionsJSON }).catch(explain);
}

export function verifyKey(
  optionsJSON: PublicKeyCredentialRequestOptionsJSON,
): Promise<AuthenticationResponseJSON> {
  return startAuthentication({ optionsJSON }).catch(explain);
}
