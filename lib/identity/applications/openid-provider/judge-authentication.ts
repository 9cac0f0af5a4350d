import { SECOND } from "@/lib/core/clock";

/** What an authorization request demands of the login. A number that it does not give is NaN. */
interface Demands {
  promptsLogin: boolean;
  /** In seconds. */
  maxAge: number;
  /** When the browser was sent to sign in for this request, in milliseconds. */
  askedAt: number;
  hintedAccountId: unknown;
}

/** OpenID Connect Core §3.1.2.1. A person is asked to sign in only once for one request. */
export function judgeAuthentication(
  login: { accountId: string; signedInAt: Date },
  now: Date,
  { promptsLogin, maxAge, askedAt, hintedAccountId }: Demands,
): "accepted" | "sign-in" | "other-account" {
  const isOther = (hintedAccountId ?? login.accountId) !== login.accountId;
  const signedInAt = login.signedInAt.getTime();
  if (signedInAt >= askedAt) return isOther ? "other-account" : "accepted";
  const isTooOld = now.getTime() - signedInAt > maxAge * SECOND;
  return promptsLogin || isTooOld || isOther ? "sign-in" : "accepted";
}
