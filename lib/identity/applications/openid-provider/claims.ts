import type { AccountClaims } from "oidc-provider";
import type { Reader } from "@/lib/core/database/database";
import type { Subject } from "../sessions/authorize-application-access";

/** By scope. `roles` and `groups` are there for applications that insist on asking for them. */
export const claimsOfScopes = {
  openid: ["sub", "amr", "roles", "groups"],
  profile: ["preferred_username", "name"],
  email: ["email", "email_verified"],
  roles: ["roles"],
  groups: ["groups"],
};

export function claimsOf({ accountId, account, email, emailVerified, roles }: Subject): AccountClaims {
  return {
    ...{ sub: accountId, preferred_username: account, name: account, roles, groups: roles },
    ...(email && { email, email_verified: emailVerified }),
  };
}

const methodOfType: Record<string, string> = {
  password: "pwd",
  ldap: "pwd",
  oidc: "fed",
  certificate: "pop",
};

/** What a session passed, in the words of RFC 8176. A key that checked its PIN is two factors by itself. */
export async function methodsOf(db: Reader, sessionId: string): Promise<string[]> {
  const steps = await db.sessionStep.findMany({
    where: { sessionId },
    include: { membership: { include: { service: true } } },
  });
  const methods = new Set<string>();
  const factors = new Set<string>();
  for (const { membership, userVerified, deviceBound } of steps) {
    const method = methodOfType[membership.service.type];
    if (method) {
      methods.add(method);
      factors.add(method);
      continue;
    }
    methods.add(deviceBound ? "hwk" : "swk").add("user");
    factors.add("key");
    if (userVerified) factors.add("verification");
  }
  return [...methods, ...(factors.size > 1 ? ["mfa"] : [])].sort();
}
