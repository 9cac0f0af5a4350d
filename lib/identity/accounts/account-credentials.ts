import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "../events";
import { endSessionsThrough } from "../sessions/end-sessions";
import type { AccountRow, MembershipRow } from "./account-permissions";

/** A key, a password or a link. */
export interface HeldKey {
  id: string;
  name: string;
  membership: MembershipRow;
}

export function keysOf(membership: MembershipRow): HeldKey[] {
  return [
    ...membership.credentials.map(({ id, name }) => ({ id, name, membership })),
    ...membership.proofs.map(({ id, label }) => ({ id, name: label, membership })),
  ];
}

export function pickKey(account: AccountRow, keyId: string): HeldKey {
  const key = account.memberships.flatMap(keysOf).find(({ id }) => id === keyId);
  if (!key) throw new KeysteadError("not_found", `"${account.name}" has no such key.`);
  return key;
}

/** A removed key may be a stolen one, so the sessions that it opened end with it. */
export async function deleteKey(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  keyId: string,
): Promise<void> {
  const { id, name, membership } = pickKey(account, keyId);
  await endSessionsThrough(tx, { OR: [{ credentialId: id }, { proofId: id }] });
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
