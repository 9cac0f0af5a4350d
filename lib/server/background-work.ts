import { runDeploymentJob } from "@/lib/automation/deployments/deployment-jobs";
import { watchDeployments } from "@/lib/automation/deployments/watch-deployments";
import { purgeOldOrders } from "@/lib/automation/orders/change-orders";
import { startRunner } from "@/lib/automation/orders/runner";
import { startTriggeredOrders } from "@/lib/automation/orders/triggers";
import { logCheckpoint } from "@/lib/core/audit/checkpoint";
import { MINUTE, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { type OutboxHandlers, runOutbox } from "@/lib/core/outbox/run-outbox";
import { type Repeating, repeat } from "@/lib/core/repeat";
import { rotateSigningKeyIfDue } from "@/lib/identity/applications/openid-provider/signing-keys";
import { purgeExpiredApplicationSessions } from "@/lib/identity/applications/sessions/application-tokens";
import { purgeExpiredIdentityRows } from "@/lib/identity/purge-expired";
import { purgeOldMails } from "@/lib/notifications/mail/outbox/change-outbox";
import { deliverMail } from "@/lib/notifications/mail/outbox/deliver-mail";
import { purgeExpiredAcmeRows } from "@/lib/pki/acme/manage-accounts";
import { refreshCrls } from "@/lib/pki/authorities/revocation/current-crl";
import { recordMissedReports } from "@/lib/pki/integrity/baselines/record-reports";
import { sendReminders } from "@/lib/pki/inventory/reminders/send-reminders";

const outboxHandlers: OutboxHandlers = { mail: deliverMail };

const OUTBOX_PAUSE = 500;

export function purgeExpired(ctx: Context): Promise<void> {
  return ctx.db.write(async (tx) => {
    await purgeExpiredIdentityRows(tx, ctx.clock.now());
    await purgeExpiredAcmeRows(tx, ctx.clock.now());
    await purgeExpiredApplicationSessions(tx, ctx.clock.now());
    await purgeOldOrders(tx, ctx.clock.now());
    await purgeOldMails(tx, ctx.clock.now());
  });
}

/** Every node runs all of it; the database decides who does what. */
export function startBackgroundWork(ctx: Context): Repeating[] {
  return [
    repeat(ctx.log, "outbox", OUTBOX_PAUSE, (stopping) => runOutbox(ctx, outboxHandlers, stopping)),
    repeat(ctx.log, "housekeeping", 5 * MINUTE, () => purgeExpired(ctx)),
    repeat(ctx.log, "signing keys", 60 * MINUTE, () => rotateSigningKeyIfDue(ctx)),
    repeat(ctx.log, "audit checkpoint", 60 * MINUTE, () => logCheckpoint(ctx)),
    repeat(ctx.log, "CRLs", MINUTE, () => refreshCrls(ctx)),
    repeat(ctx.log, "expiry reminders", MINUTE, () => sendReminders(ctx)),
    repeat(ctx.log, "missed reports", MINUTE, () => recordMissedReports(ctx)),
    startRunner(ctx, runDeploymentJob),
    repeat(ctx.log, "workflow triggers", 5 * SECOND, () => startTriggeredOrders(ctx)),
    repeat(ctx.log, "deployments", MINUTE, (stopping) => watchDeployments(ctx, stopping)),
  ];
}
