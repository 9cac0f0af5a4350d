export const FORWARDED_HEADERS = {
  account: "Remote-User",
  email: "Remote-Email",
  emailVerified: "Remote-Email-Verified",
  roles: "Remote-Groups",
} as const;

/**
 * Paths on the application's own host. The proxy forwards them for authentication like any other, and Keystead answers
 * them.
 */
export const CALLBACK_PATH = "/.keystead/callback";
export const SIGN_OUT_PATH = "/.keystead/sign-out";

/** The application is named in the proxy's configuration and not in a header, which a client could set. */
export function verifyPath(clientId: string, redirects: boolean): string {
  return `/auth/verify?application=${clientId}${redirects ? "&redirect=1" : ""}`;
}
