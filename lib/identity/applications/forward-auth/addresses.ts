export const FORWARDED_HEADERS = {
  account: "Remote-User",
  email: "Remote-Email",
  emailVerified: "Remote-Email-Verified",
  roles: "Remote-Groups",
} as const;

/** On the application's own host. The proxy asks about them like any other, and Keystead answers them itself. */
export const CALLBACK_PATH = "/.keystead/callback";
export const SIGN_OUT_PATH = "/.keystead/sign-out";

/** The proxy's own configuration names the application: a client could choose what a header said. */
export function verifyPath(clientId: string, redirects: boolean): string {
  return `/auth/verify?application=${clientId}${redirects ? "&redirect=1" : ""}`;
}
