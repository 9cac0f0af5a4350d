import type { IncomingMessage } from "node:http";
import type { Actor } from "@/lib/core/context";
import { anonymousActor, type Context, requireCaller } from "@/lib/core/context";
import { parseInput } from "@/lib/core/parse-input";
import { requireFreshSignIn, requirePermission, requireStepUp } from "@/lib/core/permissions/guards";
import { requireStorable } from "@/lib/core/text";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { ReloadCaller } from "@/lib/identity";
import {
  authenticate,
  authenticateToken,
  judgedInWrites,
  refreshedInWrites,
  requireSameCaller,
  sessionReloader,
  tokenReloader,
} from "@/lib/identity";
import { mayUseCookies, originMissing } from "./check-origin";
import { createAddressReader } from "./client-address";
import { presentedCertificates } from "./client-certificates";
import { CookieJar } from "./cookie-jar";
import { Download } from "./download";
import { retryHeaders, toProblem } from "./problem";
import { countRequest } from "./rate-limit";
import { readJsonBody } from "./read-body";
import type { Route } from "./route";

const DEFAULT_MAX_BODY_BYTES = 64 * 1024;

/** What the router has made of the address. */
export interface Target {
  params: Record<string, string>;
  query: Record<string, string>;
}

type Headers = Record<string, string | string[]>;

function respond(body: Download["content"] | string | null, status: number, headers: Headers): Response {
  // The Node adapter hands a plain object to `writeHead`, which takes a list for `Set-Cookie`.
  return new Response(body as BodyInit | null, { status, headers: headers as Record<string, string> });
}

function toResponse(route: Route, result: unknown, headers: Headers): Response {
  if (result instanceof Download) {
    const file = { "content-type": result.contentType, "content-disposition": result.disposition };
    return respond(result.content, 200, { ...headers, ...result.headers, ...file });
  }
  if (!route.answer) return respond(null, 204, headers);
  return respond(JSON.stringify(result), route.status ?? 200, {
    ...headers,
    "content-type": "application/json",
  });
}

export function problemResponse(ctx: Context, error: unknown, headers: Headers = {}): Response {
  const problem = toProblem(ctx.log, error);
  return respond(JSON.stringify(problem), problem.status, {
    ...headers,
    ...retryHeaders(error),
    "content-type": "application/problem+json",
  });
}

/** The request's context, and how to read its caller again. An anonymous caller is not read again. */
async function identify(
  anonymous: Context,
  route: Route,
  request: IncomingMessage,
  cookies: CookieJar,
): Promise<{ ctx: Context; reload?: ReloadCaller }> {
  const isTrusted = mayUseCookies(anonymous.config, request);
  const signedIn = (actor: Actor, reload: ReloadCaller): { ctx: Context; reload: ReloadCaller } => ({
    ctx: (route.access === "public" ? refreshedInWrites : judgedInWrites)({ ...anonymous, actor }, reload),
    reload,
  });
  // Other schemes are left alone: they may be meant for a proxy in front of the portal.
  const bearer = /^Bearer +(.*)$/i.exec(request.headers.authorization ?? "")?.[1]?.trim();
  if (bearer !== undefined)
    return signedIn(await authenticateToken(anonymous, bearer), tokenReloader(anonymous, bearer));
  const token = cookies.sessionToken;
  if (token && !isTrusted && route.access !== "public") throw originMissing(anonymous.config);
  const actor = token && isTrusted && (await authenticate(anonymous, token));
  return actor ? signedIn(actor, sessionReloader(anonymous, token)) : { ctx: anonymous };
}

/** Changes are rate-limited, since each adds a row to the audit log, which is never trimmed. */
async function countChange(ctx: Context, { method, access }: Route): Promise<void> {
  if (method === "get" || access === "public") return;
  await countRequest(ctx, access === "signed-in" ? "ownAccount" : "changes", requireCaller(ctx).accountId);
}

function certificatesOf({ config }: Context, request: IncomingMessage): Certificate[] {
  if (!mayUseCookies(config, request)) throw originMissing(config);
  return presentedCertificates(config, request);
}

function authorize(ctx: Context, { access, fresh }: Route): void {
  if (access === "public") return;
  requireCaller(ctx);
  if (access !== "signed-in") (fresh ? requireStepUp : requirePermission)(ctx, access);
  else if (fresh) requireFreshSignIn(ctx);
}

function readQuery(route: Route, { params, query }: Target): unknown {
  for (const value of [...Object.values(params), ...Object.values(query)]) requireStorable(value);
  // A form sends its empty fields along.
  const filled = Object.entries(query).filter(([, value]) => value !== "");
  return route.query && parseInput(route.query, Object.fromEntries(filled));
}

/** The one way into a route: rate limit, origin, session, permission, freshness, input, and only then its work. */
export function createRouteServer(
  portal: Context,
): (route: Route, request: IncomingMessage, target: Target) => Promise<Response> {
  const addressOf = createAddressReader(portal.config.trustedProxies);

  return async (route, request, target) => {
    const headers: Headers = { "cache-control": "no-store" };
    try {
      const address = addressOf(request);
      const rate = route.rate ?? (route.access === "public" ? "public" : undefined);
      if (rate) await countRequest(portal, rate, address);
      const cookies = new CookieJar(portal.config, request);
      const anonymous = { ...portal, actor: anonymousActor(address) };
      const admit = async (): ReturnType<typeof identify> => {
        const caller = await identify(anonymous, route, request, cookies);
        authorize(caller.ctx, route);
        return caller;
      };
      const first = await admit();
      const isSlow = !request.complete;
      await countChange(first.ctx, route);

      const query = readQuery(route, target);
      const maxBytes = route.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES;
      const body = route.body && parseInput(route.body, await readJsonBody(request, maxBytes));
      // A body can take minutes to arrive, and not every route that has one writes.
      const { ctx, reload } = route.body && isSlow && first.reload ? await admit() : first;
      const result = await route.run({
        ...{ ctx, params: target.params, query, body, cookies },
        certificates: () => certificatesOf(ctx, request),
        requireSameCaller: async () => reload && requireSameCaller(ctx.db.read, ctx.actor, reload),
      });

      if (cookies.toSet.length > 0) headers["set-cookie"] = cookies.toSet;
      return toResponse(route, result, headers);
    } catch (error) {
      return problemResponse(portal, error, headers);
    }
  };
}
