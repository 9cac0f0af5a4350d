import type { Transaction } from "@/lib/core/database/database";

/** Ends every session and voids every invitation and mailed link. Resolves to how many of the first two there were. */
export async function withdrawSessionsAndInvitations(
  tx: Transaction,
): Promise<{ sessions: number; invitations: number }> {
  await tx.accountLink.deleteMany();
  return {
    sessions: (await tx.session.deleteMany()).count,
    invitations: (await tx.invitation.deleteMany()).count,
  };
}
