import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newestFirst, type Page, toPage } from "@/lib/core/paging";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { lacking, parseRules } from "@/lib/core/permissions/rules";
import { composeMail } from "../compose-mail";
import { defaultSenderAddress } from "../connections/adopt-smtp-url";
import { findConnection } from "../connections/find-connections";
import { openMessage } from "../message";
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

function toOutboxMail(ctx: Context, { followUp, ...mail }: MailRow): OutboxMail {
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
    error: followUp.lastError,
    readable:
      mail.sealedMessage !== null && lacking(ctx.actor.rules, [parseRules(mail.readerRules)]).length === 0,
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
  return toPage(
    rows,
    query,
    (row) => row.id,
    (row) => toOutboxMail(ctx, row),
  );
}

export function countMails(ctx: Context, state: MailState): Promise<number> {
  return ctx.db.read.followUp.count({ where: { kind: "mail", ...inState[state] } });
}

export async function openMail(ctx: Context, id: string): Promise<OpenedMail> {
  const row = await requireMail(ctx.db.read, id);
  const mail = toOutboxMail(ctx, row);
  if (!mail.readable || !row.sealedMessage) return { ...mail, content: null };
  const { subject, html, text } = openMessage(ctx, id, row.sealedMessage);
  return { ...mail, content: { subject, html, text } };
}

/** The mail as it would be sent, for an `.eml` file. */
export async function exportMail(ctx: Context, id: string): Promise<Buffer> {
  const row = await requireMail(ctx.db.read, id);
  requireAllOf(ctx, [parseRules(row.readerRules)], "Reading the link in this mail");
  if (!row.sealedMessage)
    throw new KeysteadError("mail_erased", "This mail was sent, and its text is erased.");
  const sender = (await findConnection(ctx.db.read, row.connection)) ?? {
    senderAddress: defaultSenderAddress(ctx.config),
    senderName: "Keystead",
  };
  return (await composeMail(sender, openMessage(ctx, id, row.sealedMessage))).raw;
}
