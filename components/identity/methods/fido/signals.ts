/**
 * The WebAuthn Signal API lets a passkey manager drop keys that the portal no longer accepts.
 * It is a courtesy that older browsers lack, so a failure changes nothing.
 */
export function signalUnknownKey(credentialId: string): void {
  const key = { rpId: window.location.hostname, credentialId };
  window.PublicKeyCredential?.signalUnknownCredential?.(key).catch(() => {});
}

export function signalAcceptedKeys(keys: AllAcceptedCredentialsOptions): void {
  window.PublicKeyCredential?.signalAllAcceptedCredentials?.(keys).catch(() => {});
}
