import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { requireStepUp } from "@/lib/core/permissions/guards";
import type { LinkToken } from "@/lib/notifications";
import { refuseTokensOwn, withMemberships } from "../accounts/account-permissions";
import { accountHolds } from "./grantor";
import type { Privileges } from "./privileges";
import { privilegesOfInvitation, requirePrivileges, withApplications } from "./privileges";

// Whoever reads a link in the outbox can use it. So the reader needs the permissions to issue it, both when
// reading it and when using it.

export async function requireMayReadLink(ctx: Context, tokenHash: string): Promise<void> {
  const { read } = ctx.db;
  const invitation = await read.invitation.findUnique({
    where: { mailedTokenHash: tokenHash },
    include: { account: { include: withMemberships } },
  });
  const lostKey = await read.accountLink.findUnique({
    where: { tokenHash, purpose: "lost-key" },
    include: { account: { include: withMemberships } },
  });
  // A registration's link gives an approver nothing that they could not do without it, and one for an address works
  // only as it was mailed.
  const link = invitation ?? (lostKey && { account: lostKey.account, roleIds: "[]" });
  if (!link) return;
  const { account, roleIds } = link;
  const roles = await read.role.findMany({
    where: { id: { in: JSON.parse(roleIds) } },
    include: withApplications,
  });
  requirePrivileges(ctx, privilegesOfInvitation(roles, account), "Reading this link");
  if (account) refuseTokensOwn(ctx, account);
  requireStepUp(ctx, "identity:accounts:invite");
}

/** True for a link that nobody read in the portal. */
export async function readerStillHolds(
  db: Reader,
  { reader }: LinkToken,
  wanted: Privileges,
): Promise<boolean> {
  if (!reader) return true;
  if (reader.apiTokenId && (await db.apiToken.count({ where: { id: reader.apiTokenId } })) === 0)
    return false;
  return accountHolds(db, reader.accountId, wanted);
}
