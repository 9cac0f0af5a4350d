import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { nameKey } from "@/lib/core/text";
import { typesWith } from "../methods/traits-by-type";
import { type AccountRow, refuseTokensOwn, withMemberships } from "./account-permissions";
import { withLockoutGuard } from "./administrators";
import { searchTextOf } from "./search-text";

/** Browsers refuse a ceremony that lists more than 64 keys. */
const MAX_KEYS_PER_MEMBERSHIP = 20;

export function blockedName(name: string): KeysteadError {
  return fieldError("account", `The name "${name}" is on the blocklist.`, "name_blocked");
}

export async function refuseBlockedName(db: Reader, name: string): Promise<void> {
  if (await db.blockedName.findUnique({ where: { nameKey: nameKey(name) } })) throw blockedName(name);
}

export async function createAccount(
  tx: Transaction,
  ctx: Context,
  fields: Pick<Rows.Account, "name" | "email" | "emailVerified"> & { displayName?: string | null },
): Promise<AccountRow> {
  await refuseBlockedName(tx, fields.name);
  const createdAt = ctx.clock.now();
  const derived = {
    nameKey: nameKey(fields.name),
    search: searchTextOf({ displayName: null, ...fields }),
    emailVerifiedAt: fields.emailVerified ? createdAt : null,
  };
  return tx.account.create({
    data: { id: newId(), disabled: false, createdAt, ...fields, ...derived },
    include: withMemberships,
  });
}

export function requireRoomForKey(account: AccountRow | null, serviceId: string): void {
  const keys =
    account?.memberships.find((membership) => membership.serviceId === serviceId)?.credentials ?? [];
  if (keys.length < MAX_KEYS_PER_MEMBERSHIP) return;
  throw new KeysteadError(
    "in_use",
    `An account can have ${MAX_KEYS_PER_MEMBERSHIP} passkeys or security keys in a service. Remove one first.`,
  );
}

/** Makes the account a member of the service if it is none yet, and adds the roles that it lacks there. */
export async function joinService(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  { serviceId, userHandle, roles }: { serviceId: string; userHandle: string; roles: Rows.Role[] },
): Promise<string> {
  const existing = account.memberships.find((membership) => membership.serviceId === serviceId);
  // Joining a directory lets whoever has the account's name there sign in, so it counts as adding a credential.
  if (
    !existing &&
    ctx.actor.token &&
    (await tx.identityService.count({ where: { id: serviceId, type: { in: typesWith("linksByName") } } })) > 0
  )
    refuseTokensOwn(ctx, account);
  const membershipId = existing?.id ?? newId();
  if (!existing)
    await tx.membership.create({ data: { id: membershipId, accountId: account.id, serviceId, userHandle } });

  const added = roles.filter((role) => !existing?.roles.some(({ roleId }) => roleId === role.id));
  const addRoles = (): Promise<unknown> =>
    tx.membershipRole.createMany({ data: added.map((role) => ({ membershipId, roleId: role.id })) });
  // A role's exclusions can take from what the account already has.
  await (account.memberships.length > 0 ? withLockoutGuard(tx, ctx, addRoles) : addRoles());
  return membershipId;
}
