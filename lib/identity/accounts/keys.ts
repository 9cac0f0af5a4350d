import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { endSessionsThrough } from "../sessions/end-sessions";
import type { AccountRow } from "./account-rules";

export function pickKey(account: AccountRow, keyId: string): Rows.Credential {
  const key = account.memberships
    .flatMap((membership) => membership.credentials)
    .find(({ id }) => id === keyId);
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
  const key = pickKey(account, keyId);
  await endSessionsThrough(tx, { credentialId: key.id });
  await tx.credential.delete({ where: { id: key.id } });
  await audit(tx, ctx, "key.removed", account.name, { key: key.name });
}
