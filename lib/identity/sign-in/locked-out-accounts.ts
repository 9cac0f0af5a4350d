import type { Context } from "@/lib/core/context";
import type { Prisma } from "@/lib/core/database/database";
import { loginPaths } from "../login/policy";
import { methodOf } from "../methods/methods-by-type";
import { traitsOf } from "../methods/traits-by-type";
import type { LoginService } from "../services/find-services";
import { serviceObstacle } from "./obstacles";

// `signInStatus` as a condition for the database, so that a list need not read every account. A test holds the two
// to the same answer.

function passing({ config }: Context, service: LoginService): Prisma.AccountWhereInput {
  return {
    memberships: { some: { serviceId: service.id, ...methodOf(service).whereEnrolled(config, service) } },
  };
}

function havingRoleOn(path: LoginService[]): Prisma.AccountWhereInput {
  const sources = path
    .filter(({ secondFactor }) => !secondFactor)
    .flatMap(({ id: serviceId, type, rolesFromGroups }) => [
      { serviceId, roles: { some: {} } },
      ...(traitsOf({ type }).linksByName && rolesFromGroups ? [{ serviceId, proofs: { none: {} } }] : []),
    ]);
  return { memberships: { some: { OR: sources } } };
}

/** The accounts that nobody has disabled or blocked, and that still cannot sign in. */
export function whereLockedOut(ctx: Context, services: LoginService[]): Prisma.AccountWhereInput {
  const logins = loginPaths(services)
    .filter((path) => !path.some((service) => serviceObstacle(ctx.config, service)))
    .map((path) => ({ AND: [...path.map((service) => passing(ctx, service)), havingRoleOn(path)] }));
  return { disabled: false, blocked: false, NOT: logins };
}
