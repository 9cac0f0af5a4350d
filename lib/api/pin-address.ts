import type { IncomingMessage } from "node:http";
import type { Config } from "@/lib/core/config";

/** Next and oidc-provider build addresses from these headers, so they see only the configured ones. */
export function pinAddress(config: Config, request: IncomingMessage): void {
  const { host, protocol } = new URL(config.url);
  Object.assign(request.headers, {
    host,
    "x-forwarded-host": host,
    "x-forwarded-proto": protocol.slice(0, -1),
  });
}
