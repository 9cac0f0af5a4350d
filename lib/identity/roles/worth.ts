import type { Context } from "@/lib/core/context";
import type { Prisma } from "@/lib/core/database/database";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { granting, mergeRules, parseRules, type Rules } from "@/lib/core/permissions/rules";
import { USER_ROLE } from "./built-in-roles";

export const withEntrances = { admitsTo: true } as const;

export type RoleWithEntrances = Prisma.RoleGetPayload<{ include: typeof withEntrances }>;

/**
 * What the caller needs in order to hand these roles out, or to take over someone who has them. A role without
 * permissions can still open an application. `user` is exempt: it stands for anyone who was let in at all.
 */
export function worthOf(ctx: Context, roles: RoleWithEntrances[]): Rules[] {
  const own = [USER_ROLE, ...((ctx.actor.session ?? ctx.actor.token)?.roles ?? [])];
  const opensMore = roles.some(({ name, admitsTo }) => admitsTo.length > 0 && !own.includes(name));
  const rules = mergeRules(roles.map((role) => parseRules(role.rules)));
  return opensMore ? [rules, granting("applications:admit")] : [rules];
}

export function requireGrantable(ctx: Context, roles: RoleWithEntrances[]): void {
  requireAllOf(ctx, worthOf(ctx, roles), "Granting these roles");
}
