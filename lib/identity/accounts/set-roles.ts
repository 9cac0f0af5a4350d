import { fieldChanges } from "@/lib/core/audit/field-changes";
import type { Context } from "@/lib/core/context";
import { newToken } from "@/lib/core/tokens";
import { emit } from "../events";
import { requireGrantable } from "../privileges/privileges";
import { namesOf, rolesNamed } from "../roles/find-roles";
import { applyMappings, refuseRolesIfMapped } from "../roles/group-roles";
import { loadServices, pickService } from "../services/find-services";
import { rolesOf } from "./account-permissions";
import { changeAccount } from "./change-account";
import { joinService } from "./create-account";
import { getAccount } from "./find-accounts";
import type { Account } from "./schema";

export function setRoles(
  ctx: Context,
  name: string,
  serviceName: string,
  roleNames: string[],
): Promise<Account> {
  return changeAccount(ctx, name, async (tx, account) => {
    const service = pickService(await loadServices(tx), serviceName);
    const roles = await rolesNamed(tx, roleNames);
    refuseRolesIfMapped(service, roles);
    requireGrantable(ctx, roles);
    const present = account.memberships.filter(({ serviceId }) => serviceId === service.id);
    const isSame =
      service.rolesFromGroups || namesOf(rolesOf(present)).join("\n") === namesOf(roles).join("\n");
    if (present.length > 0 && isSame) return getAccount(ctx, name, tx);
    const membershipId = await joinService(tx, ctx, account, {
      serviceId: service.id,
      userHandle: newToken(),
      roles: [],
    });
    await tx.membershipRole.deleteMany({ where: { membershipId } });
    await tx.membershipRole.createMany({ data: roles.map((role) => ({ membershipId, roleId: role.id })) });
    await applyMappings(tx, service, membershipId);
    await emit(tx, ctx, "account.roles_changed", account.name, {
      service: service.name,
      roles: namesOf(roles),
      changes: fieldChanges({ roles: namesOf(rolesOf(present)) }, { roles: namesOf(roles) }),
    });
    return getAccount(ctx, name, tx);
  });
}
