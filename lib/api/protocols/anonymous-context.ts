import type { IncomingMessage } from "node:http";
import { anonymousActor, type Context } from "@/lib/core/context";
import { requireStorable } from "@/lib/core/text";
import { authenticate } from "@/lib/identity";
import { createAddressReader } from "../client-address";
import { CookieJar } from "../cookie-jar";
import { countRequest, type RateName } from "../rate-limit";

/** Makes the context of a protocol request, which has no session, after counting it against a rate limit. */
export function createAnonymousContext(
  portal: Context,
): (request: IncomingMessage, name: string, rate: RateName) => Promise<Context> {
  const addressOf = createAddressReader(portal.config.trustedProxies);
  return async (request, name, rate) => {
    const address = addressOf(request);
    await countRequest(portal, rate, address);
    requireStorable(name);
    return { ...portal, actor: anonymousActor(address) };
  };
}

/** For the addresses that an application sends a browser to. */
export async function withSession(anonymous: Context, request: IncomingMessage): Promise<Context> {
  const token = new CookieJar(anonymous.config, request).sessionToken;
  return { ...anonymous, actor: (token && (await authenticate(anonymous, token))) || anonymous.actor };
}
