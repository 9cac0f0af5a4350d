import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { createApi } from "@/lib/api/create-api";
import { toProblem } from "@/lib/api/problem";
import type { Config } from "@/lib/core/config";
import type { Context } from "@/lib/core/context";
import type { Pages } from "./serve-pages";

const belongsToApi = /^\/(api\/v1|healthz)([/?]|$)/;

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
  if (!response.headersSent)
    response.writeHead(problem.status, { "content-type": "application/problem+json" });
  response.end(JSON.stringify(problem));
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

/** Sends the API and the health check to Hono, and all else to the pages. */
export function createRequestHandler(portal: Context, pages: Pages | undefined): RequestListener {
  const api = getRequestListener(createApi(portal).fetch, { hostname: portal.config.rpId });
  const headers = securityHeaders(portal.config);
  const logsRequests = portal.log.isLevelEnabled("debug");

  return (request, response) => {
    if (logsRequests) logWhenDone(portal, request, response);
    response.setHeaders(headers);
    const served =
      pages && !belongsToApi.test(request.url ?? "")
        ? pages.serve(request, response)
        : api(request, response);
    served.catch((error) => refuse(portal, response, error));
  };
}
