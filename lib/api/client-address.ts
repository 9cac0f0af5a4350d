import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import proxyAddr from "proxy-addr";

/** `X-Forwarded-For` counts only as far back as it was written by trusted proxies. */
export function createAddressReader(trustedProxies: string[]): (request: IncomingMessage) => string | null {
  const isTrusted = proxyAddr.compile(trustedProxies);
  return (request) => {
    const claimed = trustedProxies.length > 0 ? proxyAddr(request, isTrusted) : "";
    const address = isIP(claimed) ? claimed : request.socket.remoteAddress;
    return address?.replace(/^::ffff:(?=\d+\.)/, "") ?? null;
  };
}
