import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { fieldError, type KeysteadError } from "@/lib/core/errors";
import { nameKey, searchText } from "@/lib/core/text";
import { scopesOf } from "../api-tokens/find-tokens";
import { emit } from "../events";
import { traitsOf } from "../methods/traits-by-type";
import { whereOpen } from "../registrations/status";
import { loadServices } from "../services/find-services";
import { type AccountRow, requireAllOfAccount, rolesOf } from "./account-permissions";
import { findAccount, requireAccount } from "./find-accounts";
import type { RenamePreview } from "./schema";
import { searchTextOf } from "./search-text";

/** Why the account can take no other name at present. */
async function refusalOf(
  db: Reader,
  { name, blocked, memberships }: AccountRow,
): Promise<KeysteadError | null> {
  if (blocked)
    return fieldError(
      "name",
      `"${name}" is on the blocklist. Unblock it before you rename it.`,
      "name_blocked",
    );
  const directory = (await loadServices(db)).find(
    (service) =>
      traitsOf(service).linksByName &&
      memberships.some(({ serviceId, proofs }) => serviceId === service.id && proofs.length === 0),
  );
  if (!directory) return null;
  const message = `"${name}" has not signed in through "${directory.name}" yet, so whoever has the new name in that directory would get the account. Have them sign in first, or take them out of that service.`;
  return fieldError("name", message, "in_use");
}

async function requireFreeName(db: Reader, account: AccountRow, name: string): Promise<void> {
  const refusal = await refusalOf(db, account);
  if (refusal) throw refusal;
  if (await db.blockedName.findUnique({ where: { nameKey: nameKey(name) } }))
    throw fieldError("name", `The name "${name}" is on the blocklist.`, "name_blocked");
  if (await findAccount(db, name)) throw fieldError("name", "Another account has this name.", "name_taken");
}

/** Strangers' requests and others' invitations for the old name were held back only because the account had it. */
async function releaseOldName(tx: Transaction, ctx: Context, account: AccountRow): Promise<void> {
  const strangers = { nameKey: account.nameKey, accountId: null };
  await tx.invitation.deleteMany({ where: strangers });
  await tx.registration.updateMany({
    where: { ...strangers, ...whereOpen(ctx) },
    data: { expiresAt: ctx.clock.now() },
  });
}

/** The rows that hold a copy of the name. The audit log and the login history keep the name of their time. */
async function carryNameOver(tx: Transaction, account: AccountRow, name: string): Promise<void> {
  const where = { accountId: account.id };
  const named = { accountName: name, nameKey: nameKey(name) };
  for (const { id, email } of await tx.registration.findMany({ where }))
    await tx.registration.update({ where: { id }, data: { ...named, search: searchText(name, email) } });
  for (const { id, displayName, email } of await tx.invitation.findMany({ where })) {
    const search = searchText(name, displayName, email);
    await tx.invitation.update({ where: { id }, data: { ...named, search } });
  }
  for (const token of await tx.apiToken.findMany({ where })) {
    const search = searchText(token.name, name, ...scopesOf(token));
    await tx.apiToken.update({ where: { id: token.id }, data: { search } });
  }
  // Only the filter by account follows.
  await tx.loginEvent.updateMany({
    where: { nameKey: account.nameKey, at: { gte: account.createdAt } },
    data: { nameKey: named.nameKey },
  });
}

/** The id stays, and with it the OIDC `sub`, the sessions, the credentials and all that the account has granted. */
export async function renameAccount(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  name: string,
): Promise<void> {
  if (name === account.name) return;
  if (nameKey(name) !== account.nameKey) {
    await requireFreeName(tx, account, name);
    await releaseOldName(tx, ctx, account);
  }
  await tx.account.update({
    where: { id: account.id },
    data: {
      name,
      nameKey: nameKey(name),
      search: searchTextOf({ ...account, name }),
      emailChangedBy: account.emailChangedBy === account.name ? name : undefined,
    },
  });
  await carryNameOver(tx, account, name);
  await emit(tx, ctx, "account.renamed", name, { from: account.name, to: name }, { email: account.email });
}

export async function previewRename(ctx: Context, name: string): Promise<RenamePreview> {
  const { read } = ctx.db;
  const account = await requireAccount(read, name);
  requireAllOfAccount(ctx, account, "Renaming");
  const roleId = { in: rolesOf(account.memberships).map(({ id }) => id) };
  return {
    refusal: (await refusalOf(read, account))?.message ?? null,
    applications: await read.application.findMany({
      where: { roles: { some: { roleId } } },
      select: { name: true, type: true },
      orderBy: { nameKey: "asc" },
    }),
  };
}
