import type { IncomingMessage } from "node:http";
import { type Config, ownOrigins } from "@/lib/core/config";
import { KeysteadError } from "@/lib/core/errors";

/**
 * Refuses a write from another site, and tells whether the request may act on its cookies.
 * Browsers name the origin of every write, so a write without one comes from a script.
 */
export function mayUseCookies(config: Config, request: IncomingMessage): boolean {
  if (request.method === "GET" || request.method === "HEAD") return true;
  const { origin } = request.headers;
  if (origin === undefined || ownOrigins(config).includes(origin)) return origin !== undefined;
  throw new KeysteadError(
    "origin_mismatch",
    `This page is at ${origin}, but KEYSTEAD_URL says that the portal is at ${config.url}. Open that address, or change the setting.`,
  );
}

export function originMissing(config: Config): KeysteadError {
  return new KeysteadError(
    "origin_mismatch",
    `A change by session cookie needs the header Origin: ${config.url}.`,
  );
}
