import type { Context } from "@/lib/core/context";
import { covers, holds, parsePermissionSet } from "@/lib/core/permissions/permission-set";
import { allPermissions, type Permission } from "@/lib/core/permissions/tree";
import { type LoginService, loadServices } from "../services/find-services";
import type { Login } from "../sign-in/sign-in-status";
import { signInStatus } from "../sign-in/sign-in-status";
import { type AccountRow, rolesOf } from "./account-permissions";
import { requireAccount } from "./find-accounts";
import type { EffectiveLogin } from "./schema";

function describeLogin(account: AccountRow, { path, rules, missing, obstacle }: Login): EffectiveLogin {
  const held = path
    .filter((service) => !service.secondFactor)
    .flatMap((service) =>
      rolesOf(account.memberships.filter(({ serviceId }) => serviceId === service.id)).map((role) => ({
        service,
        role,
      })),
    );
  const sources = (
    kind: "grants" | "exclusions",
    permission: Permission,
  ): { role: string; service: string }[] =>
    held
      .filter(({ role }) => parsePermissionSet(role.rules)[kind].some((rule) => covers(rule, permission)))
      .map(({ role, service }) => ({ role: role.name, service: service.name }));
  return {
    services: path.map((service) => service.name),
    missing: missing.map((service) => service.name),
    possible: !obstacle,
    permissions: allPermissions
      .map((permission) => ({
        path: permission,
        held: holds(rules, permission),
        grantedBy: sources("grants", permission),
        excludedBy: sources("exclusions", permission),
      }))
      .filter(({ grantedBy }) => grantedBy.length > 0),
  };
}

/** What an account may do depends on how it signs in, so there is one answer for each way that it is part of. */
export async function explainPermissions(ctx: Context, name: string): Promise<EffectiveLogin[]> {
  const account = await requireAccount(ctx.db.read, name);
  const { logins } = signInStatus(ctx, await loadServices(ctx.db.read), account);
  const isMember = ({ id, secondFactor }: LoginService): boolean =>
    !secondFactor && account.memberships.some(({ serviceId }) => serviceId === id);
  return logins
    .filter(({ path }) => logins.length === 1 || path.some(isMember))
    .map((login) => describeLogin(account, login));
}
