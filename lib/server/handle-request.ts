import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { presentedCertificates } from "@/lib/api/client-certificates";
import { createApi } from "@/lib/api/create-api";
import { retryHeaders, toProblem } from "@/lib/api/problem";
import { createAcmeApp } from "@/lib/api/protocols/acme";
import { createForwardAuthApp } from "@/lib/api/protocols/forward-auth";
import { createOidcHandler } from "@/lib/api/protocols/openid-provider";
import { createPkiApp } from "@/lib/api/protocols/pki";
import type { Config } from "@/lib/core/config";
import type { Context } from "@/lib/core/context";
import { requestMeterOf } from "@/lib/operations/monitoring";
import { authenticateClient } from "@/lib/pki/tls";
import type { Pages } from "./serve-pages";

const belongsToApi = /^\/(api\/v1|metrics)([/?]|$)/;
const needsNoCertificate = /^\/(healthz|\.well-known\/webauthn)(\?|$)/;

function securityHeaders(config: Config): Map<string, string> {
  const headers = new Map([
    // Pages replace this with their own policy.
    ["content-security-policy", "default-src 'none'; frame-ancestors 'none'"],
    ["x-frame-options", "DENY"],
    ["x-content-type-options", "nosniff"],
    // Links carry tokens, so no Referer may name more than the origin. `no-referrer` would also blank `Origin`.
    ["referrer-policy", "strict-origin"],
    ["cross-origin-opener-policy", "same-origin"],
  ]);
  if (config.url.startsWith("https:")) headers.set("strict-transport-security", "max-age=31536000");
  return headers;
}

function refuse(portal: Context, response: ServerResponse, error: unknown): void {
  const problem = toProblem(portal.log, error);
  const isForPerson = response.req.headers["sec-fetch-dest"] === "document";
  const type = isForPerson ? "text/plain; charset=utf-8" : "application/problem+json";
  if (!response.headersSent)
    response.writeHead(problem.status, {
      "content-type": type,
      "cache-control": "no-store",
      ...retryHeaders(error),
    });
  response.end(isForPerson ? problem.detail : JSON.stringify(problem));
}

function logWhenDone({ log }: Context, request: IncomingMessage, response: ServerResponse): void {
  const startedAt = performance.now();
  // The query is left out: it may hold a token.
  const path = request.url?.split("?")[0];
  response.once("finish", () => {
    const ms = Math.round(performance.now() - startedAt);
    log.debug({ method: request.method, path, status: response.statusCode, ms }, "request");
  });
}

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/**
 * Holds a response until the requests that arrived with it are done. Sending them together wakes the reader, usually a
 * proxy on the same host, only once. That saves a third of the cost of a small request.
 */
function inTurn(response: Response): Promise<Response> {
  return new Promise((resolve) => setImmediate(resolve, response));
}

function toHandler(portal: Context, app: ReturnType<typeof createApi>): Handler {
  return getRequestListener(async (request, env) => inTurn(await app.fetch(request, env)), {
    hostname: portal.config.rpId,
    // Hono puts its own Request and Response in place of Node's. With Node's, a session check takes half as much CPU
    // time again, and a list of cookies would be joined into one `Set-Cookie` header.
    overrideGlobalObjects: true,
  });
}

/** For the plain port, which serves nothing else. */
export function createPkiHandler(portal: Context): RequestListener {
  const [pki, meter] = [toHandler(portal, createPkiApp(portal)), requestMeterOf(portal)];
  return (request, response) => {
    meter.watch(request, response);
    return pki(request, response);
  };
}

/**
 * Sends the API and the protocols to Hono, and all else to the pages. What needs no client certificate has an app
 * of its own, so no spelling of an address can lead from there to anything that does.
 */
export function createRequestHandler(portal: Context, pages: Pages | undefined): RequestListener {
  const api = toHandler(portal, createApi(portal));
  const [pki, acme] = [toHandler(portal, createPkiApp(portal)), toHandler(portal, createAcmeApp(portal))];
  const [oidc, forwardAuth] = [createOidcHandler(portal), toHandler(portal, createForwardAuthApp(portal))];
  const headers = securityHeaders(portal.config);
  const meter = requestMeterOf(portal);
  const logsRequests = portal.log.isLevelEnabled("debug");
  const checksClients = portal.config.clientCertificates.mode !== "none";

  const serve: Handler = async (request, response) => {
    const target = request.url ?? "";
    // Programs read these, and a browser's headers would be a third of each answer.
    if (target.startsWith("/pki/")) return pki(request, response);
    response.setHeaders(headers);
    if (target.startsWith("/acme/")) return acme(request, response);
    if (needsNoCertificate.test(target)) return api(request, response);
    if (checksClients) await authenticateClient(portal, presentedCertificates(portal.config, request));
    if (target.startsWith("/oidc/")) return oidc(request, response);
    if (target.startsWith("/auth/")) return forwardAuth(request, response);
    return pages && !belongsToApi.test(target) ? pages.serve(request, response) : api(request, response);
  };

  return (request, response) => {
    meter.watch(request, response);
    if (logsRequests) logWhenDone(portal, request, response);
    serve(request, response).catch((error) => refuse(portal, response, error));
  };
}
