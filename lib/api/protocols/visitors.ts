import type { IncomingMessage } from "node:http";
import { type Context, visitorAt } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { requireStorable } from "@/lib/core/text";
import { authenticate } from "@/lib/identity/sessions/authenticate";
import { createAddressReader } from "../client-address";
import { CookieJar } from "../cookie-jar";
import { createRateLimiter, type RateName } from "../rate-limit";

/** Lets in the callers of a protocol, who have no session. */
export function createDoor(
  portal: Context,
): (request: IncomingMessage, name: string, rate: RateName) => Context {
  const addressOf = createAddressReader(portal.config.trustedProxies);
  const secondsToWait = createRateLimiter(portal.clock);
  return (request, name, rate) => {
    const address = addressOf(request);
    const wait = portal.config.rateLimit ? secondsToWait(rate, address ?? "") : 0;
    if (wait > 0) throw new KeysteadError("rate_limited", `Too many requests. Try again in ${wait} seconds.`);
    requireStorable(name);
    return { ...portal, actor: visitorAt(address) };
  };
}

/** For the addresses that an application sends a browser to. */
export async function withSession(visitor: Context, request: IncomingMessage): Promise<Context> {
  const token = new CookieJar(visitor.config, request).sessionToken;
  return { ...visitor, actor: (token && (await authenticate(visitor, token))) || visitor.actor };
}
