import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import type { ErrorCode } from "@/lib/core/errors";
import { KeysteadError } from "@/lib/core/errors";
import type { Hook } from "@/lib/core/hooks";
import { answerTo } from "@/lib/core/hooks";
import { countOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { newestFirst, type Page, settled, toPage } from "@/lib/core/paging";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { parsePermissionSet } from "@/lib/core/permissions/permission-set";
import { composeBranded } from "../compose-branded";
import { defaultSenderAddress } from "../connections/adopt-smtp-url";
import { findSendingConnection } from "../connections/find-connections";
import type { Message } from "../message";
import { openMessage } from "../message";
import { tokenHashesIn, withoutTokens, withStandIns } from "./link-tokens";
import type { MailState, OpenedMail, OutboxMail, OutboxQuery } from "./schema";

type MailRow = Rows.Mail & { followUp: Rows.FollowUp };

const inState: Record<MailState, Prisma.FollowUpWhereInput> = {
  waiting: { state: "parked" },
  queued: { state: "queued", lastError: null },
  retrying: { state: "queued", lastError: { not: null } },
  sent: { state: "done" },
  failed: { state: "failed" },
};

function stateOf({ state, lastError }: Rows.FollowUp): MailState {
  if (state === "queued") return lastError === null ? "queued" : "retrying";
  if (state === "parked") return "waiting";
  return state === "done" ? "sent" : "failed";
}

/** Throws unless the caller could issue, now, the link whose token has this hash. */
export const linkGuard: Hook<(ctx: Context, tokenHash: string) => Promise<void>> = { name: "link guard" };

async function readMessage(ctx: Context, row: Rows.Mail): Promise<Message> {
  requireAllOf(ctx, [parsePermissionSet(row.readerRules)], "Reading the link in this mail");
  if (!row.sealedMessage)
    throw new KeysteadError("mail_erased", "This mail was sent, and its text is erased.");
  const message = openMessage(ctx, row.id, row.sealedMessage);
  for (const hash of tokenHashesIn(message)) await answerTo(ctx, linkGuard)(ctx, hash);
  return withStandIns(ctx, message);
}

/** The message, or the code of the refusal. */
function tryMessage(ctx: Context, row: Rows.Mail): Promise<Message | ErrorCode> {
  return readMessage(ctx, row).catch((error) =>
    error instanceof KeysteadError ? error.code : Promise.reject(error),
  );
}

function toOutboxMail({ followUp, ...mail }: MailRow, message: Message | ErrorCode): OutboxMail {
  const state = stateOf(followUp);
  return {
    id: mail.id,
    createdAt: mail.createdAt.toISOString(),
    purpose: mail.purpose,
    connection: mail.connection,
    recipients: JSON.parse(mail.recipients),
    subject: mail.subject,
    state,
    attempts: followUp.attempts,
    nextAttemptAt: state === "retrying" && !followUp.lease ? followUp.dueAt.toISOString() : null,
    sentAt: state === "sent" ? (followUp.finishedAt?.toISOString() ?? null) : null,
    error: followUp.lastError && withoutTokens(followUp.lastError),
    readable: typeof message === "object",
    needsFreshSignIn: message === "fresh_sign_in_required",
  };
}

export async function requireMail(db: Reader, id: string): Promise<MailRow> {
  const row = await db.mail.findUnique({ where: { id }, include: { followUp: true } });
  if (!row) throw new KeysteadError("not_found", "The outbox holds no such mail.");
  return row;
}

export async function listOutbox(ctx: Context, query: OutboxQuery): Promise<Page<OutboxMail>> {
  const filter = { followUp: query.state && inState[query.state] };
  const rows = await ctx.db.read.mail.findMany({
    ...newestFirst(query, filter),
    include: { followUp: true },
  });
  return settled(
    toPage(
      rows,
      query,
      (row) => row.id,
      async (row) => toOutboxMail(row, await tryMessage(ctx, row)),
    ),
  );
}

export function countMails(ctx: Context, state: MailState): Promise<number> {
  return countOutboxJobs(ctx.db.read, { kind: "mail", ...inState[state] });
}

export async function openMail(ctx: Context, id: string): Promise<OpenedMail> {
  const row = await requireMail(ctx.db.read, id);
  const message = await tryMessage(ctx, row);
  const content =
    typeof message === "object" ? { subject: message.subject, html: message.html, text: message.text } : null;
  const hasConnection = (await findSendingConnection(ctx.db.read, row.connection)) !== null;
  return { ...toOutboxMail(row, message), content, hasConnection };
}

/** The mail as it would be sent, for an `.eml` file. */
export async function exportMail(ctx: Context, id: string): Promise<Buffer> {
  const row = await requireMail(ctx.db.read, id);
  const message = await readMessage(ctx, row);
  const sender = (await findSendingConnection(ctx.db.read, row.connection)) ?? {
    senderAddress: defaultSenderAddress(ctx.config),
    senderName: "Keystead",
  };
  return (await composeBranded(ctx.db.read, sender, message)).raw;
}
