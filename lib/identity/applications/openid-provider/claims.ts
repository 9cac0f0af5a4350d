import type { AccountClaims } from "oidc-provider";
import type { Reader } from "@/lib/core/database/database";
import { methodOf } from "../../methods/methods-by-type";
import { typeOfRow } from "../../methods/service-types";
import type { Subject } from "../sessions/authorize-application-access";

/** By scope. `roles` and `groups` are there for applications that insist on asking for them. */
export const claimsOfScopes = {
  openid: ["sub", "amr", "roles", "groups"],
  profile: ["preferred_username", "name"],
  email: ["email", "email_verified"],
  roles: ["roles"],
  groups: ["groups"],
};

export function claimsOf(subject: Subject): AccountClaims {
  const { accountId, account, displayName, email, emailVerified, roles } = subject;
  return {
    ...{ sub: accountId, preferred_username: account, name: displayName ?? account, roles, groups: roles },
    ...(email && { email, email_verified: emailVerified }),
  };
}

/** What a session passed, in the words of RFC 8176. */
export async function methodsOf(db: Reader, sessionId: string): Promise<string[]> {
  const steps = await db.sessionStep.findMany({
    where: { sessionId },
    include: { membership: { include: { service: true } } },
  });
  const proved = steps.map((step) =>
    methodOf({ type: typeOfRow(step.membership.service) }).authentication(step),
  );
  const methods = new Set(proved.flatMap(({ amr }) => amr));
  const factors = new Set(proved.flatMap((step) => step.factors));
  return [...methods, ...(factors.size > 1 ? ["mfa"] : [])].sort();
}
