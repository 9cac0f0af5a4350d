import type { Context } from "@/lib/core/context";
import { type ListQuery, newestFirst, type Page, toPage } from "@/lib/core/paging";
import { namesOf } from "../roles/find-roles";
import type { Invitation } from "./schema";

export async function listInvitations(ctx: Context, query: ListQuery): Promise<Page<Invitation>> {
  const rows = await ctx.db.read.invitation.findMany({
    ...newestFirst(query, { source: { not: "setup" }, expiresAt: { gt: ctx.clock.now() } }),
    include: { service: { select: { name: true } }, sender: { select: { name: true } } },
  });
  const roles = await ctx.db.read.role.findMany();
  return toPage(
    rows,
    query,
    (row) => row.id,
    (row) => ({
      id: row.id,
      account: row.accountName ?? "",
      service: row.service?.name ?? null,
      email: row.email,
      roles: namesOf(roles.filter((role) => row.roleIds.includes(role.id))),
      sender: row.sender?.name ?? null,
      createdAt: row.createdAt.toISOString(),
      expiresAt: row.expiresAt.toISOString(),
      displayName: row.displayName,
    }),
  );
}
