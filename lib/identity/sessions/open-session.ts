import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { hashToken, newToken } from "@/lib/core/tokens";
import type { PassedStep } from "../login/progress";
import type { Browser } from "../tickets";

/** Returns the new session's token. It replaces the session that this browser had, and takes over its applications. */
export async function openSession(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  accountId: string,
  steps: (PassedStep & { givesRoles: boolean })[],
): Promise<string> {
  const id = newId();
  const token = newToken();
  const now = ctx.clock.now();
  // Hand-written, since every login runs it.
  await tx.execute`
    INSERT INTO "Session" ("id", "tokenHash", "accountId", "signedInAt", "lastSeenAt", "address", "userAgent")
    VALUES (${id}, ${hashToken(token)}, ${accountId}, ${now}, ${now}, ${ctx.actor.address}, ${browser.userAgent})`;
  for (const step of steps) {
    await tx.execute`
      INSERT INTO "SessionStep" ("sessionId", "membershipId", "credentialId", "proofId", "givesRoles", "userVerified",
                                 "deviceBound")
      VALUES (${id}, ${step.membershipId}, ${step.keyId ?? null}, ${step.proofId ?? null}, ${step.givesRoles},
              ${step.userVerified ?? false}, ${step.deviceBound ?? false})`;
  }
  await tx.execute`UPDATE "Account" SET "lastSignInAt" = ${now} WHERE "id" = ${accountId}`;
  const old = ctx.actor.session;
  if (old?.accountId === accountId)
    await tx.execute`UPDATE "Visit" SET "sessionId" = ${id} WHERE "sessionId" = ${old.id}`;
  if (old) await tx.execute`DELETE FROM "Session" WHERE "id" = ${old.id}`;
  return token;
}
