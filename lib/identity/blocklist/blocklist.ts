import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { nameKey, searchText } from "@/lib/core/text";
import { voidLinks } from "../account-links/account-links";
import { requireAllOfAccount } from "../accounts/account-permissions";
import { withLockoutGuard } from "../accounts/administrators";
import { findAccount } from "../accounts/find-accounts";
import { emit } from "../events";
import {
  allPrivileges,
  privilegesOfRoles,
  requirePrivileges,
  withApplications,
} from "../privileges/privileges";
import type { Block, NewBlock } from "./schema";

function toBlock({ name, reason, blockedBy, createdAt }: Rows.BlockedName): Block {
  return { name, reason, blockedBy, createdAt: createdAt.toISOString() };
}

export async function listBlocks(ctx: Context, query: ListQuery): Promise<Page<Block>> {
  return toPage(await ctx.db.read.blockedName.findMany(byName(query)), query, (row) => row.nameKey, toBlock);
}

async function markAccount(tx: Transaction, ctx: Context, name: string, blocked: boolean): Promise<void> {
  const account = await findAccount(tx, name);
  if (!account) return;
  requireAllOfAccount(ctx, account, blocked ? "Blocking" : "Unblocking");
  await tx.account.update({ where: { id: account.id }, data: { blocked } });
  await tx.session.deleteMany({ where: { accountId: account.id } });
  await voidLinks(tx, account.id);
}

/** Wrap it in `withLockoutGuard`. */
export async function addBlock(tx: Transaction, ctx: Context, { name, reason }: NewBlock): Promise<Block> {
  if (await tx.blockedName.findUnique({ where: { nameKey: nameKey(name) } })) {
    throw fieldError("name", "This name is on the blocklist already.", "name_taken");
  }
  await markAccount(tx, ctx, name, true);
  const derived = { nameKey: nameKey(name), search: searchText(name, reason) };
  const row = await tx.blockedName.create({
    data: { name, reason, blockedBy: ctx.actor.name, createdAt: ctx.clock.now(), ...derived },
  });
  await emit(tx, ctx, "account.blocked", name, { reason });
  return toBlock(row);
}

export async function removeBlock(tx: Transaction, ctx: Context, name: string): Promise<void> {
  const { count } = await tx.blockedName.deleteMany({ where: { nameKey: nameKey(name) } });
  if (count === 0) throw new KeysteadError("not_found", `"${name}" is not on the blocklist.`);
  await markAccount(tx, ctx, name, false);
  if (!(await findAccount(tx, name))) {
    // Its owner could come back through a directory or a provider, with whatever roles their groups give.
    const mapped = await tx.role.findMany({ where: { mappings: { some: {} } }, include: withApplications });
    const privileges = allPrivileges(mapped.map((role) => privilegesOfRoles([role])));
    requirePrivileges(ctx, privileges, "Unblocking a name that groups could give roles to");
  }
  await emit(tx, ctx, "account.unblocked", name);
}

export function blockName(ctx: Context, block: NewBlock): Promise<Block> {
  return ctx.db.write((tx) => withLockoutGuard(tx, ctx, () => addBlock(tx, ctx, block)));
}

export function unblockName(ctx: Context, name: string): Promise<void> {
  return ctx.db.write((tx) => removeBlock(tx, ctx, name));
}
