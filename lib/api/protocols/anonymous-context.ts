import type { IncomingMessage } from "node:http";
import { type Context, visitorAt } from "@/lib/core/context";
import { requireStorable } from "@/lib/core/text";
import { authenticate } from "@/lib/identity/sessions/authenticate";
import { createAddressReader } from "../client-address";
import { CookieJar } from "../cookie-jar";
import { countRequest, type RateName } from "../rate-limit";

/** Lets in the callers of a protocol, who have no session. */
export function createDoor(
  portal: Context,
): (request: IncomingMessage, name: string, rate: RateName) => Promise<Context> {
  const addressOf = createAddressReader(portal.config.trustedProxies);
  return async (request, name, rate) => {
    const address = addressOf(request);
    await countRequest(portal, rate, address);
    requireStorable(name);
    return { ...portal, actor: visitorAt(address) };
  };
}

/** For the addresses that an application sends a browser to. */
export async function withSession(visitor: Context, request: IncomingMessage): Promise<Context> {
  const token = new CookieJar(visitor.config, request).sessionToken;
  return { ...visitor, actor: (token && (await authenticate(visitor, token))) || visitor.actor };
}
