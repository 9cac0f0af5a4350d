import { after, DAY } from "@/lib/core/clock";
import type { Transaction } from "@/lib/core/database/database";
import { readSettings } from "@/lib/core/settings/portal-settings";
import { trimHistory } from "./history/trim-history";
import { forgetOldFailures } from "./passwords/throttle";
import { sessionCutOffs } from "./sessions/authenticate";

/** For this long, an expired request or invitation is reported as expired rather than unknown. */
const RETENTION_AFTER_EXPIRY = 30 * DAY;

/** Frees the rows that no longer count. Nothing depends on it running: every reader checks the time itself. */
export async function purgeExpiredIdentityRows(tx: Transaction, now: Date): Promise<void> {
  const settings = await readSettings(tx);
  const { signedInAt, lastSeenAt } = sessionCutOffs(settings, now);
  await tx.session.deleteMany({
    where: { OR: [{ signedInAt: { lte: signedInAt } }, { lastSeenAt: { lte: lastSeenAt } }] },
  });
  await tx.spentTicket.deleteMany({ where: { expiresAt: { lt: now } } });
  await tx.accountLink.deleteMany({ where: { expiresAt: { lte: now } } });
  await trimHistory(tx, now, settings.loginHistoryDays);
  await forgetOldFailures(tx, now);
  const longExpired = { expiresAt: { lt: after(now, -RETENTION_AFTER_EXPIRY) } };
  await tx.registration.deleteMany({ where: longExpired });
  await tx.invitation.deleteMany({ where: longExpired });
  await tx.apiToken.deleteMany({ where: longExpired });
}
