import { AsyncLocalStorage } from "node:async_hooks";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Context } from "@/lib/core/context";
import { loadProvider, openSigningKey, requireSigningKeys } from "@/lib/identity";
import { pinAddress } from "../pin-address";
import { readBytes } from "../read-body";
import { createAnonymousContext, withSession } from "./anonymous-context";
import { PLAIN_PAGE_POLICY, plainPage } from "./plain-page";

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** The other addresses are for applications, and must not act on a cookie. */
const forBrowsers = /^\/(auth|session\/end)(\?|$)/;

/** A posted form is repeated as a GET, so it has to fit into a URL. */
const MAX_FORM_BYTES = 4096;

function errorPage(problem: string): string {
  const text = `The application's request is not valid: ${problem}. Tell whoever looks after it.`;
  return plainPage("This sign-in cannot go on", text, { href: "/", label: "Go to the portal" });
}

/** A browser keeps its session cookie from a form that another site posts, and sends it with the GET that follows. */
async function repeatAsGet(request: IncomingMessage, response: ServerResponse, url: string): Promise<void> {
  const form = new URLSearchParams((await readBytes(request, MAX_FORM_BYTES)).toString());
  response.writeHead(303, { location: `${url.replace(/\?.*/s, "")}?${form}` }).end();
}

/** The issuer `/oidc`. */
export function createOidcHandler(portal: Context): Handler {
  const anonymousContext = createAnonymousContext(portal);
  const current = new AsyncLocalStorage<Context>();
  let running: { keyIds: string; handle: Handler } | undefined;

  /** A provider's keys are fixed, so each node makes a new one when they change. A portal without OIDC never loads it. */
  async function provider(): Promise<Handler> {
    const published = await requireSigningKeys(portal);
    const keyIds = published.map(({ id }) => id).join();
    if (running?.keyIds === keyIds) return running.handle;
    const keys = published.map((key) => openSigningKey(portal, key));
    const now = (): Context => current.getStore() ?? portal;
    running = { keyIds, handle: (await loadProvider(portal, { now, keys, errorPage })).callback() };
    return running.handle;
  }

  return async (request, response) => {
    const originalUrl = request.url ?? "";
    const url = originalUrl.slice("/oidc".length);
    const isBrowser = forBrowsers.test(url);
    const anonymous = await anonymousContext(request, "", isBrowser ? "public" : "applications");
    if (isBrowser && request.method === "POST") return repeatAsGet(request, response, originalUrl);
    const ctx = isBrowser ? await withSession(anonymous, request) : anonymous;
    pinAddress(portal.config, request);
    request.headers.cookie = ctx.actor.session ? `_session=${ctx.actor.session.id}` : "";
    // oidc-provider adds the hash of its form_post script to `script-src`.
    response.setHeader("content-security-policy", `${PLAIN_PAGE_POLICY}; script-src 'strict-dynamic'`);
    const handle = await provider();
    await current.run(ctx, () => handle(Object.assign(request, { url, originalUrl }), response));
  };
}
