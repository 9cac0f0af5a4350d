import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { deleteCredential } from "../accounts/account-credentials";
import type { AccountRow } from "../accounts/account-permissions";
import { addressHistoryOf } from "../accounts/find-accounts";
import { emit } from "../events";
import { loadServices } from "../services/find-services";
import type { LosableKey, ReplacementPreview } from "./schema";

const DOUBT_LASTS = 7 * DAY;

export function pickLostKey(account: AccountRow, keyId: string): Rows.Credential & { serviceId: string } {
  for (const { serviceId, credentials } of account.memberships) {
    const key = credentials.find(({ id }) => id === keyId);
    if (key) return { ...key, serviceId };
  }
  throw new KeysteadError("not_found", `"${account.name}" has no such passkey or security key.`);
}

export async function isSignedInWith(db: Reader, { actor }: Context, key: Rows.Credential): Promise<boolean> {
  if (!actor.session) return false;
  return (await db.sessionStep.count({ where: { sessionId: actor.session.id, credentialId: key.id } })) > 0;
}

/** A token records the services of the login that made it, but not the credential. */
function tokensMadeWith(db: Reader, ctx: Context, key: Rows.Credential): Promise<Rows.ApiToken[]> {
  return db.apiToken.findMany({
    where: {
      account: { memberships: { some: { credentials: { some: { id: key.id } } } } },
      membershipIds: { contains: `"${key.membershipId}"` },
      createdAt: { gte: key.createdAt },
      expiresAt: { gt: ctx.clock.now() },
    },
  });
}

/** Whoever has the lost key could have put in their own address, to be mailed the replacement. */
export function isAddressInDoubt(
  ctx: Context,
  { name, emailChangedAt, emailChangedBy }: AccountRow,
): boolean {
  return (
    emailChangedBy === name && emailChangedAt !== null && after(emailChangedAt, DOUBT_LASTS) > ctx.clock.now()
  );
}

/** With a `serviceId`, only that service's passkeys and security keys are listed. */
export async function describeReplacement(
  db: Reader,
  ctx: Context,
  account: AccountRow,
  serviceId?: string,
): Promise<ReplacementPreview> {
  const keys: LosableKey[] = [];
  for (const service of (await loadServices(db)).filter(({ id }) => id === (serviceId ?? id))) {
    for (const key of account.memberships.find((one) => one.serviceId === service.id)?.credentials ?? []) {
      keys.push({
        id: key.id,
        name: key.name,
        service: service.name,
        lastUsedAt: key.lastUsedAt?.toISOString() ?? null,
        current: await isSignedInWith(db, ctx, key),
        apiTokens: (await tokensMadeWith(db, ctx, key)).length,
      });
    }
  }
  const { email, emailVerified } = account;
  const addressInDoubt = isAddressInDoubt(ctx, account);
  return { email, emailVerified, emailHistory: addressHistoryOf(account), addressInDoubt, keys };
}

/**
 * Removes the key, ends its sessions, and takes back the ways in that a finder could have prepared with it. Resolves to
 * the number of revoked API tokens. The caller wraps this in `withLockoutGuard`.
 */
export async function removeLostKey(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  key: Rows.Credential,
  revokeTokens = true,
): Promise<number> {
  const tokens = revokeTokens ? await tokensMadeWith(tx, ctx, key) : [];
  for (const { id, name } of tokens) {
    await tx.apiToken.delete({ where: { id } });
    await emit(tx, ctx, "api-token.revoked", account.name, { name });
  }
  const { count } = await tx.invitation.deleteMany({
    where: { accountId: account.id, senderId: account.id },
  });
  if (count > 0) await emit(tx, ctx, "invitation.withdrawn", account.name);
  await deleteCredential(tx, ctx, account, key.id);
  return tokens.length;
}
