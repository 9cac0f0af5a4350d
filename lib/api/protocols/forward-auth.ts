import type { IncomingMessage } from "node:http";
import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { parse, serialize } from "hono/utils/cookie";
import { z } from "zod";
import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { parseInput } from "@/lib/core/parse-input";
import { lineSchema, requireStorable } from "@/lib/core/text";
import { newToken } from "@/lib/core/tokens";
import type { GuardedApplication } from "@/lib/identity";
import {
  authorizeApplicationAccess,
  authorizePath,
  CALLBACK_PATH,
  findGuarded,
  identityHeaders,
  issueCode,
  loginRedirect,
  redeemCode,
  refusalRedirect,
  SIGN_OUT_PATH,
  signOutRedirect,
  subjectOfCookie,
} from "@/lib/identity";
import { cookieSpec } from "../cookie-jar";
import { problemResponse } from "../serve-route";
import { createAnonymousContext, withSession } from "./anonymous-context";
import { PLAIN_PAGE_POLICY, plainPage } from "./plain-page";

const authorizeQuerySchema = z.object({
  application: lineSchema(100),
  state: lineSchema(100),
  to: lineSchema(2000),
});

function answer(status: number, headers: Record<string, string> = {}, body: string | null = null): Response {
  return new Response(body, { status, headers: { "cache-control": "no-store", ...headers } });
}

function pageAnswer(status: number, page: string): Response {
  return answer(status, { "content-type": "text/html", "content-security-policy": PLAIN_PAGE_POLICY }, page);
}

/** The application's two cookies, which live on its own host. */
function cookiesOf(
  application: GuardedApplication,
  request: IncomingMessage,
): {
  read(name: "visit" | "state"): string | undefined;
  header(name: "visit" | "state", value: string): { "set-cookie": string };
} {
  const received = parse(request.headers.cookie ?? "");
  return {
    read: (name) => received[cookieSpec(application, name).name] || undefined,
    header(name, value) {
      const spec = cookieSpec(application, name);
      return { "set-cookie": serialize(spec.name, value, spec.options) };
    },
  };
}

/** The response for a browser that the proxy does not let through. */
async function turnAway(
  portal: Context,
  application: GuardedApplication,
  request: IncomingMessage,
  path: string,
): Promise<Response> {
  const cookies = cookiesOf(application, request);
  if (path === SIGN_OUT_PATH) return answer(302, { location: portal.config.url + signOutRedirect("/") });
  if (!path.startsWith(`${CALLBACK_PATH}?`)) {
    // A page's images are redirected too. They must not replace the state cookie of the page itself.
    const state = cookies.read("state")?.match(/^[\w-]{43}$/)?.[0] ?? newToken();
    const location = portal.config.url + authorizePath(application, state, path);
    return answer(302, { location, ...cookies.header("state", state) });
  }
  const code = new URLSearchParams(path.slice(CALLBACK_PATH.length)).get("code") ?? "";
  const entry = await redeemCode(portal, application, code, cookies.read("state"));
  if (entry) return answer(302, { location: entry.address, ...cookies.header("visit", entry.cookie) });
  const text =
    "It was used before, took too long, or began in another browser. Cookies must be allowed here.";
  return pageAnswer(
    400,
    plainPage("This sign-in did not work", text, { href: application.url, label: "Try again" }),
  );
}

export function createForwardAuthApp(portal: Context): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>().basePath("/auth");
  const anonymousContext = createAnonymousContext(portal);

  // A proxy asks this for every request, so it has no rate limit. nginx can act only on 2xx, 401 and 403.
  app.all("/verify", async (c) => {
    const { application: clientId = "", redirect } = c.req.query();
    requireStorable(clientId);
    const request = c.env.incoming;
    const application = await findGuarded(portal, clientId);
    const path = String(request.headers["x-forwarded-uri"] ?? "/");
    const cookie = path.startsWith("/.keystead/") ? undefined : cookiesOf(application, request).read("visit");
    const subject = await subjectOfCookie(portal, application, cookie);
    if (subject && !subject.refusal) return answer(200, identityHeaders(subject));
    return redirect ? turnAway(portal, application, request, path) : answer(subject ? 403 : 401);
  });

  app.get("/enter", async (c) => {
    const request = c.env.incoming;
    const ctx = await withSession(await anonymousContext(request, "", "public"), request);
    const { application: clientId, ...asked } = parseInput(authorizeQuerySchema, c.req.query());
    const application = await findGuarded(ctx, clientId);
    const again = `/auth/enter?${new URLSearchParams({ application: clientId, ...asked })}`;
    const subject =
      ctx.actor.session && (await authorizeApplicationAccess(ctx, ctx.actor.session.id, application.id));
    if (!subject) return answer(302, { location: loginRedirect(again) });
    const location = subject.refusal
      ? refusalRedirect(ctx, subject, clientId, again)
      : issueCode(ctx, application, subject, asked);
    return answer(302, { location: await location });
  });

  app.notFound(() =>
    problemResponse(portal, new KeysteadError("not_found", "Forward auth is at /auth/verify.")),
  );
  app.onError((error, c) => {
    const problem = problemResponse(portal, error);
    if (!(error instanceof KeysteadError) || !c.req.header("accept")?.includes("text/html")) return problem;
    const link = { href: portal.config.url, label: "Go to the portal" };
    return pageAnswer(problem.status, plainPage("This sign-in cannot go on", error.message, link));
  });
  return app;
}
