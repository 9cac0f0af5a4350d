import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { voidLinks } from "../account-links/account-links";
import { emit } from "../events";
import { endSessionsThrough } from "../sessions/end-sessions";
import type { AccountRow, MembershipRow } from "./account-permissions";

/** A credential of any type, from either of the two tables. */
export interface HeldCredential {
  id: string;
  name: string;
  membership: MembershipRow;
}

export function credentialsOf(membership: MembershipRow): HeldCredential[] {
  return [
    ...membership.credentials.map(({ id, name }) => ({ id, name, membership })),
    ...membership.proofs.map(({ id, label }) => ({ id, name: label, membership })),
  ];
}

export function pickCredential(account: AccountRow, keyId: string): HeldCredential {
  const key = account.memberships.flatMap(credentialsOf).find(({ id }) => id === keyId);
  if (!key)
    throw new KeysteadError(
      "not_found",
      `"${account.name}" has no such passkey, security key or other sign-in.`,
    );
  return key;
}

/**
 * A removed credential may have been stolen, so its sessions end with it. So do an unconfirmed change of address, and an
 * invitation that is half used.
 */
export async function deleteCredential(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  keyId: string,
): Promise<void> {
  const { id, name, membership } = pickCredential(account, keyId);
  await endSessionsThrough(tx, { OR: [{ credentialId: id }, { proofId: id }] });
  await voidLinks(tx, account.id, "address");
  await tx.invitation.deleteMany({ where: { accountId: account.id, isFurtherStep: true } });
  await tx.credential.deleteMany({ where: { id } });
  await tx.proof.deleteMany({ where: { id } });
  await emit(
    tx,
    ctx,
    "key.removed",
    account.name,
    { key: name },
    { account, serviceId: membership.serviceId, name },
  );
}
