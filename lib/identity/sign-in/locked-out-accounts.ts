import type { Context } from "@/lib/core/context";
import type { Prisma } from "@/lib/core/database/database";
import { realmOf } from "../credentials/external-identity";
import { loginPaths } from "../login/policy";
import type { ServiceType } from "../methods/type-settings";
import type { LoginService } from "../services/find-services";
import { serviceObstacle } from "./obstacles";

// `signInStatus` as a condition for the database, so that a list need not read every account. A test holds the two
// to the same answer.

function passing({ config }: Context, service: LoginService): Prisma.AccountWhereInput {
  const working: Record<ServiceType, Prisma.MembershipWhereInput> = {
    fido: {
      credentials: {
        some: { rpId: config.rpId, backupEligible: service.fido.protocol === "fido2" ? false : undefined },
      },
    },
    ldap: {},
    password: { proofs: { some: {} } },
    certificate: { proofs: { some: { realm: realmOf(service) } } },
    oidc: { proofs: { some: { realm: realmOf(service) } } },
  };
  return { memberships: { some: { serviceId: service.id, ...working[service.type] } } };
}

function havingRoleOn(path: LoginService[]): Prisma.AccountWhereInput {
  const ways = path
    .filter(({ secondFactor }) => !secondFactor)
    .flatMap(({ id: serviceId, type, rolesFromGroups }) => [
      { serviceId, roles: { some: {} } },
      ...(type === "ldap" && rolesFromGroups ? [{ serviceId, proofs: { none: {} } }] : []),
    ]);
  return { memberships: { some: { OR: ways } } };
}

/** The accounts that nobody has disabled or blocked, and that still cannot sign in. */
export function whereLockedOut(ctx: Context, services: LoginService[]): Prisma.AccountWhereInput {
  const logins = loginPaths(services)
    .filter((path) => !path.some((service) => serviceObstacle(ctx.config, service)))
    .map((path) => ({ AND: [...path.map((service) => passing(ctx, service)), havingRoleOn(path)] }));
  return { disabled: false, blocked: false, NOT: logins };
}
