/** People paste an issuer with a final slash, or the address of its description. */
export function tidyIssuer(issuer: string): string {
  return issuer.trim().replace(/\/(\.well-known\/openid-configuration)?$/, "");
}

/**
 * next-auth's name for a provider, which ends the redirect address. Each issuer has its own, so that one cannot
 * pass another's answer off as its own (RFC 9700, section 4.4.2). It survives a rename, and a move to another portal.
 */
export function providerId(issuer: string): string {
  return issuer.replace(/^https?:\/\//, "").replace(/[^a-z\d.-]+/gi, "_");
}

export function redirectUri(portalUrl: string, issuer: string): string {
  return `${portalUrl}/api/auth/callback/${providerId(issuer)}`;
}
