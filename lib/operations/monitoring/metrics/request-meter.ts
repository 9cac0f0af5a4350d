import type { IncomingMessage, ServerResponse } from "node:http";
import { perPortal } from "@/lib/core/per-portal";

interface ServedRequest {
  method: string;
  /** A route's template or an area, never the requested path: each value makes a time series that stays. */
  route: string;
  status: number;
  seconds: number;
}

const methods = new Set(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);
const areas = /^\/(?:(?:api\/v1|api\/auth|pki|acme|oidc|auth|_next)\/|(?:healthz|metrics)(?=\?|$))/;

function areaOf(target: string): string {
  const area = areas.exec(target)?.[0] ?? "/";
  return area.endsWith("/") ? `${area}*` : area;
}

/** It does nothing until it has a listener, so a portal that is never scraped pays nothing. */
class RequestMeter {
  listener: ((request: ServedRequest) => void) | undefined;
  private readonly routes = new WeakMap<IncomingMessage, string>();

  watch(request: IncomingMessage, response: ServerResponse): void {
    const { listener } = this;
    if (!listener) return;
    const { method = "", url = "" } = request;
    const startedAt = performance.now();
    response.on("finish", () =>
      listener({
        method: methods.has(method) ? method : "other",
        route: this.routes.get(request) ?? areaOf(url),
        status: response.statusCode,
        seconds: (performance.now() - startedAt) / 1000,
      }),
    );
  }

  name(request: IncomingMessage, route: string): void {
    if (this.listener) this.routes.set(request, route);
  }
}

export const requestMeterOf = perPortal(() => new RequestMeter());
