// A browser without an application's cookie is redirected to the portal, returns to the application's host with a one-
// time code, and exchanges that for the cookie. A state cookie ties the code to the browser that started the login.
import { HOUR, MINUTE } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { readSettings } from "@/lib/core/settings/portal-settings";
import { hashToken, newToken } from "@/lib/core/tokens";
import { addToken, beginApplicationSession, consumeToken, findToken } from "../sessions/application-tokens";
import { authorizeApplicationAccess, type Subject } from "../sessions/authorize-application-access";
import { CALLBACK_PATH } from "./addresses";

/** With this, a redirect's headers still fit nginx's default buffer. */
const MAX_PATH_LENGTH = 1200;

export type GuardedApplication = Pick<Rows.Application, "id" | "clientId" | "url">;

export async function findGuarded(ctx: Context, clientId: string): Promise<GuardedApplication> {
  // Hand-written, since every request to the application runs it.
  const [application] = await ctx.db.read.query<GuardedApplication>`
    SELECT "id", "clientId", "url" FROM "Application" WHERE "clientId" = ${clientId} AND "type" = 'forward-auth'`;
  if (application) return application;
  throw new KeysteadError(
    "not_signed_in",
    "The proxy names no application that is registered for forward auth. Copy its snippet from the portal again.",
  );
}

/** Who holds this cookie, if it is this application's and their session lasts. */
export async function subjectOfCookie(
  ctx: Context,
  application: GuardedApplication,
  cookie: string | undefined,
): Promise<Subject | undefined> {
  const token = cookie ? await findToken(ctx, "Cookie", cookie) : undefined;
  return token?.applicationId === application.id
    ? authorizeApplicationAccess(ctx, token.sessionId, application.id)
    : undefined;
}

export function authorizePath({ clientId }: GuardedApplication, state: string, path: string): string {
  const to = path.startsWith("/") && encodeURIComponent(path).length <= MAX_PATH_LENGTH ? path : "/";
  return `/auth/enter?${new URLSearchParams({ application: clientId, state: hashToken(state), to })}`;
}

/** The address, on the application's host, that signs this subject in. */
export async function issueCode(
  ctx: Context,
  application: GuardedApplication,
  subject: Subject,
  { state, to }: { state: string; to: string },
): Promise<string> {
  const code = newToken();
  const visitId = newId();
  await ctx.db.write(async (tx) => {
    await beginApplicationSession(tx, ctx, {
      id: visitId,
      sessionId: subject.sessionId,
      applicationId: application.id,
    });
    await addToken(tx, ctx, { kind: "Code", token: code, visitId, payload: { state, to }, lifetime: MINUTE });
  });
  return `${new URL(application.url).origin}${CALLBACK_PATH}?code=${code}`;
}

/** Trades a code for the application's cookie, and the address that was first asked for. */
export async function redeemCode(
  ctx: Context,
  application: GuardedApplication,
  code: string,
  state: string | undefined,
): Promise<{ cookie: string; address: string } | undefined> {
  const token = await findToken(ctx, "Code", code);
  if (token?.applicationId !== application.id || !state) return undefined;
  const asked: { state: string; to: string } = JSON.parse(token.payload);
  if (asked.state !== hashToken(state)) return undefined;

  const cookie = newToken();
  const isFirstUse = await ctx.db.write(async (tx) => {
    if (!(await consumeToken(tx, ctx, code))) return false;
    const lifetime = (await readSettings(tx)).sessionLifetimeHours * HOUR;
    await addToken(tx, ctx, { kind: "Cookie", token: cookie, visitId: token.visitId, payload: {}, lifetime });
    return true;
  });
  // After its own origin and a slash, no path can name another host.
  const address = new URL(`${new URL(application.url).origin}/${asked.to.slice(1)}`).href;
  return isFirstUse ? { cookie, address } : undefined;
}
