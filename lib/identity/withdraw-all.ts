import type { Transaction } from "@/lib/core/database/database";

/** Ends every session and voids every invitation. Resolves to how many there were. */
export async function withdrawSessionsAndInvitations(
  tx: Transaction,
): Promise<{ sessions: number; invitations: number }> {
  return {
    sessions: (await tx.session.deleteMany()).count,
    invitations: (await tx.invitation.deleteMany()).count,
  };
}
