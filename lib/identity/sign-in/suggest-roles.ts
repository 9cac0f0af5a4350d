import type { OfferedService } from "../services/schema";

/**
 * The roles to preselect for a new credential in a service. An existing account is offered its present
 * roles, unless the service is a single factor, such as a password alone. That gets only `user`.
 */
export function suggestRoles(
  service: Pick<OfferedService, "name" | "takesRoles" | "singleFactor">,
  memberships: { service: string; secondFactor: boolean; roles: string[] }[],
): string[] {
  const giving = memberships.filter(({ secondFactor, roles }) => !secondFactor && roles.length > 0);
  if (!service.takesRoles || giving.some((membership) => membership.service === service.name)) return [];
  return giving.length === 0 || service.singleFactor
    ? ["user"]
    : [...new Set(giving.flatMap(({ roles }) => roles))];
}
