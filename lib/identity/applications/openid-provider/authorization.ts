// Decides when a browser must sign in, or is refused, before it gets a code. Nothing is stored meanwhile: the page
// sends it back to the same authorization request, which is then judged again.

import { errors, interactionPolicy, type KoaContextWithOIDC } from "oidc-provider";
import type { Context } from "@/lib/core/context";
import { authorizeApplicationAccess, type Subject } from "../sessions/authorize-application-access";
import { loginRedirect, refusalRedirect } from "../sessions/redirects";
import { judgeAuthentication } from "./judge-authentication";

/**
 * Added to a request that waits for a login: only a later one meets its `prompt=login` or `max_age`. It needs no
 * signature, since whoever could forge it could as well drop those; `auth_time` tells the application the truth.
 */
export const ASKED_AT = "keystead_asked_at";

export async function subjectOfRequest(
  ctx: Context,
  { oidc }: KoaContextWithOIDC,
): Promise<Subject | undefined> {
  const applicationId = String(oidc.client?.metadata().application_id);
  return oidc.session?.accountId
    ? authorizeApplicationAccess(ctx, oidc.session.uid, applicationId)
    : undefined;
}

function needsLogin(ctx: Context, { oidc }: KoaContextWithOIDC, subject: Subject | undefined): boolean {
  if (!subject) return true;
  const { max_age: maxAge, [ASKED_AT]: askedAt } = oidc.params ?? {};
  const verdict = judgeAuthentication(subject, ctx.clock.now(), {
    promptsLogin: oidc.prompts.has("login"),
    maxAge: Number(maxAge),
    askedAt: Number(askedAt),
    hintedAccountId: oidc.entities.IdTokenHint?.payload.sub,
  });
  if (verdict === "other-account")
    throw new errors.LoginRequired("another account signed in than id_token_hint names");
  return verdict === "sign-in";
}

export function createPolicy(now: () => Context): interactionPolicy.Prompt[] {
  const { Prompt, Check } = interactionPolicy;
  const login = new Prompt({ name: "login", requestable: true });
  login.checks.clear();
  login.checks.add(
    new Check("ceremony", "a sign-in is needed", "login_required", async (request) =>
      needsLogin(now(), request, await subjectOfRequest(now(), request)),
    ),
  );
  const access = new Prompt(
    { name: "access" },
    new Check("refused", "this login may not enter the application", "access_denied", async (request) => {
      return (await subjectOfRequest(now(), request))?.refusal !== null;
    }),
  );
  // An administrator has registered the application, so there is nothing to ask. These are accepted, and met.
  const idle = ["consent", "select_account"].map((name) => new Prompt({ name, requestable: true }));
  for (const prompt of idle) prompt.checks.clear();
  return [login, access, ...idle];
}

export async function redirectFor(
  ctx: Context,
  request: KoaContextWithOIDC,
  prompt: string,
): Promise<string> {
  const query = new URLSearchParams(request.querystring);
  const subject = await subjectOfRequest(ctx, request);
  if (prompt === "access" && subject) {
    return refusalRedirect(ctx, subject, request.oidc.client?.clientId ?? "", `/oidc/auth?${query}`);
  }
  query.set(ASKED_AT, String(ctx.clock.now().getTime()));
  return loginRedirect(`/oidc/auth?${query}`);
}
