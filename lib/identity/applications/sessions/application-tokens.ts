import { after } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { hashToken } from "@/lib/core/tokens";
import { emit } from "../../events";

/** The first three are oidc-provider's, the others forward auth's. */
export type TokenKind = "AuthorizationCode" | "AccessToken" | "RefreshToken" | "Code" | "Cookie";

export type FoundToken = Pick<Rows.VisitToken, "visitId" | "payload" | "consumedAt"> &
  Pick<Rows.Visit, "sessionId" | "applicationId">;

/** Keeps one session from filling the database. */
const MAX_APPLICATION_SESSIONS = 100;

export async function beginApplicationSession(tx: Transaction, ctx: Context, row: Rows.Visit): Promise<void> {
  const { sessionId, applicationId } = row;
  const account = await tx.account.findFirst({ where: { sessions: { some: { id: sessionId } } } });
  const application = await tx.application.findUnique({ where: { id: applicationId } });
  if (!account || !application) throw new KeysteadError("not_signed_in", "The session has just ended.");
  await tx.visit.create({ data: row });
  const same = { sessionId, applicationId };
  const surplus = await tx.visit.findFirst({
    where: same,
    orderBy: { id: "desc" },
    skip: MAX_APPLICATION_SESSIONS,
  });
  if (surplus) await tx.visit.deleteMany({ where: { ...same, id: { lte: surplus.id } } });
  const actor = { ...ctx.actor, source: "account", name: account.name } as const;
  await emit(tx, { ...ctx, actor }, "application.signed_in", application.name);
}

/** Resolves to false if the application session has ended meanwhile. */
export async function addToken(
  tx: Transaction,
  ctx: Context,
  fields: { kind: TokenKind; token: string; visitId: string; payload: object; lifetime: number },
): Promise<boolean> {
  const { kind, token, visitId, payload, lifetime } = fields;
  if ((await tx.visit.count({ where: { id: visitId } })) === 0) return false;
  const expiresAt = after(ctx.clock.now(), lifetime);
  await tx.visitToken.create({
    data: { tokenHash: hashToken(token), kind, visitId, payload: JSON.stringify(payload), expiresAt },
  });
  return true;
}

export async function findToken(
  ctx: Context,
  kind: TokenKind,
  token: string,
): Promise<FoundToken | undefined> {
  // Hand-written, since every request to a guarded application runs it.
  const [found] = await ctx.db.read.query<FoundToken>`
    SELECT t."visitId", t."payload", t."consumedAt", v."sessionId", v."applicationId"
    FROM "VisitToken" t JOIN "Visit" v ON v."id" = t."visitId"
    WHERE t."tokenHash" = ${hashToken(token)} AND t."kind" = ${kind} AND t."expiresAt" > ${ctx.clock.now()}`;
  return found;
}

/** A second use means that one of two users is a thief, so it ends the application session for both (RFC 9700, section 4.14.2). */
export async function consumeToken(tx: Transaction, ctx: Context, token: string): Promise<boolean> {
  const where = { tokenHash: hashToken(token) };
  const row = await tx.visitToken.findUnique({ where });
  if (row?.consumedAt) await tx.visit.delete({ where: { id: row.visitId } });
  else if (row) await tx.visitToken.update({ where, data: { consumedAt: ctx.clock.now() } });
  return row?.consumedAt === null;
}

export async function purgeExpiredApplicationSessions(tx: Transaction, now: Date): Promise<void> {
  await tx.visitToken.deleteMany({ where: { expiresAt: { lt: now } } });
  await tx.visit.deleteMany({ where: { tokens: { none: {} } } });
}
