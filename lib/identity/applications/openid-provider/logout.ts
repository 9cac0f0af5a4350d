import type { KoaContextWithOIDC } from "oidc-provider";
import type { Context } from "@/lib/core/context";
import { endOwnSession } from "../../sessions/end-sessions";
import { signOutRedirect } from "../sessions/redirects";
import { inSeconds } from "./storage";

/**
 * Where to redirect after a logout request that oidc-provider has checked. With an ID token of this login, the session
 * ends at once. Without one, any link could have sent the request, so the person is asked first.
 */
export async function logOut(ctx: Context, { oidc, querystring }: KoaContextWithOIDC): Promise<string> {
  const { session } = ctx.actor;
  if (session) {
    const hint = oidc.entities.IdTokenHint?.payload;
    const isOfThisLogin = hint?.sub === session.accountId && hint.auth_time === inSeconds(session.signedInAt);
    if (!isOfThisLogin) return signOutRedirect(`/oidc/session/end?${querystring}`);
    await endOwnSession(ctx, session.id);
  }
  const { post_logout_redirect_uri: registered, state } = oidc.params ?? {};
  if (typeof registered !== "string") return "/login";
  const address = new URL(registered);
  if (typeof state === "string") address.searchParams.set("state", state);
  return address.href;
}
