import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newToken } from "@/lib/core/tokens";
import { emit } from "../events";
import { requireGrantable } from "../privileges/privileges";
import { namesOf, rolesNamed } from "../roles/find-roles";
import { applyMappings, refuseRolesIfMapped } from "../roles/group-roles";
import { loadServices, pickService } from "../services/find-services";
import { endSessionsThrough } from "../sessions/end-sessions";
import { deleteKey, keysOf } from "./account-credentials";
import { type AccountRow, requireAllOfAccount, rolesOf } from "./account-permissions";
import { withLockoutGuard } from "./administrators";
import { joinService, setAddress } from "./create-account";
import { getAccount, requireAccount } from "./find-accounts";
import type { Account, AccountChanges } from "./schema";

/** The two guards of every change to someone's account. */
export function changeAccount<Result>(
  ctx: Context,
  name: string,
  change: (tx: Transaction, account: AccountRow) => Promise<Result>,
): Promise<Result> {
  return ctx.db.write(async (tx) => {
    const account = await requireAccount(tx, name);
    requireAllOfAccount(ctx, account, "Changing");
    return withLockoutGuard(tx, ctx, () => change(tx, account));
  });
}

export function updateAccount(
  ctx: Context,
  name: string,
  { disabled, email }: AccountChanges,
): Promise<Account> {
  return changeAccount(ctx, name, async (tx, account) => {
    if (email !== undefined && email !== account.email) {
      await setAddress(tx, account, email, false);
      await emit(tx, ctx, "account.address_changed", account.name, { from: account.email, to: email });
    }
    if (disabled !== undefined && disabled !== account.disabled) {
      await tx.account.update({ where: { id: account.id }, data: { disabled } });
      await tx.session.deleteMany({ where: { accountId: account.id } });
      await emit(tx, ctx, disabled ? "account.disabled" : "account.enabled", account.name);
    }
    return getAccount(ctx, name, tx);
  });
}

export function deleteAccount(ctx: Context, name: string): Promise<void> {
  return changeAccount(ctx, name, async (tx, account) => {
    await tx.account.delete({ where: { id: account.id } });
    await emit(tx, ctx, "account.deleted", account.name, { email: account.email });
  });
}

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
    });
    return getAccount(ctx, name, tx);
  });
}

export function removeMembership(ctx: Context, name: string, serviceName: string): Promise<void> {
  return changeAccount(ctx, name, async (tx, account) => {
    const service = pickService(await loadServices(tx), serviceName);
    const membership = account.memberships.find(({ serviceId }) => serviceId === service.id);
    if (!membership)
      throw new KeysteadError("not_found", `"${account.name}" is no member of "${service.name}".`);
    await endSessionsThrough(tx, { membershipId: membership.id });
    for (const key of keysOf(membership)) await deleteKey(tx, ctx, account, key.id);
    await tx.membership.delete({ where: { id: membership.id } });
    await emit(tx, ctx, "account.membership_removed", account.name, { service: service.name });
  });
}

export function removeKey(ctx: Context, name: string, keyId: string): Promise<void> {
  return changeAccount(ctx, name, (tx, account) => deleteKey(tx, ctx, account, keyId));
}
