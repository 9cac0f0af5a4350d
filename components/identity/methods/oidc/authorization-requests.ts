// A login through an OpenID provider: in this tab, or in a window of its own where the page must stay as it is.

import { api, call } from "@/components/api/client";
import { abandonUnsaved } from "@/components/ui/unsaved/registry";
import { type ErrorCode, KeysteadError } from "@/lib/core/errors";
import type { LoginStatus, ProviderStart } from "@/lib/identity/login/schema";

type Start = Omit<ProviderStart, "returnTo">;

/** The provider's pages cut a window off from its opener, so the two meet on a channel. */
export const AUTHORIZATION_CHANNEL = "keystead.provider-trip";

const WINDOW_PAGE = "/login/provider";

/** An address carries only the code, so that no link can put words on our page. */
const refusals: Partial<Record<ErrorCode, string>> = {
  awaiting_confirmation: "Confirm your address first, with the link in your mail.",
  awaiting_approval: "Your request is waiting for an administrator's approval.",
  registration_rejected: "Your request was rejected.",
  account_refused: "You are not allowed to sign in this way. Ask an administrator.",
  mail_domain_not_allowed: "Your mail address is at a domain that cannot register here.",
  key_already_registered: "Your account at the provider is already linked to an account here.",
  invitation_invalid: "The invitation is no longer valid. Ask for a new one.",
};

/** Throws the refusal that the return address names. `error` is next-auth's own parameter. */
export async function requireNoRefusal(params: URLSearchParams): Promise<void> {
  if (!params.has("refused") && !params.has("error")) return;
  const [code, message] = Object.entries(refusals).find(([known]) => known === params.get("refused")) ?? [];
  if (!code || !message)
    throw new KeysteadError(
      "sign_in_failed",
      "The sign-in at the provider did not succeed. You can try again.",
    );
  const rejection = code === "registration_rejected" && (await call(api.login.$get)).rejection;
  throw new KeysteadError(code as ErrorCode, rejection || message);
}

export async function leaveFor(provider: string): Promise<void> {
  abandonUnsaved();
  await (await import("next-auth/react")).signIn(provider);
}

/** The provider sends people back to the portal's main address, so the login has to start there too. */
async function prepare(start: Start, returnTo: string): Promise<string> {
  const { url } = await call(api.portal.$get);
  if (url !== window.location.origin)
    throw new Error(`This way to sign in works only at ${url}. Go there to use it.`);
  return (await call(api.login.provider.$post, { json: { ...start, returnTo } })).provider;
}

/** Ends on the login page, which goes on from there. */
export async function goToProvider(start: Start, next = "/"): Promise<never> {
  await leaveFor(await prepare(start, `/login?${new URLSearchParams({ next, returned: "1" })}`));
  return new Promise(() => {});
}

export async function signInWithProvider(start: Start): Promise<void> {
  const provider = await prepare(start, `${WINDOW_PAGE}?returned=1`);
  if (
    !window.open(
      `${WINDOW_PAGE}?${new URLSearchParams({ provider })}`,
      "_blank",
      "popup,width=520,height=720",
    )
  ) {
    throw new Error("The browser blocked the provider's window. Allow it, and try again.");
  }
  const channel = new BroadcastChannel(AUTHORIZATION_CHANNEL);
  const query = await new Promise<string>((resolve) =>
    channel.addEventListener("message", ({ data }) => resolve(data)),
  );
  channel.close();
  await requireNoRefusal(new URLSearchParams(query));
}

/** Where the login stands after the provider has sent the browser back without a refusal. */
export async function statusAfterAuthorization(): Promise<LoginStatus> {
  const { progress } = await call(api.login.$get);
  return progress ? { status: "continue", services: [progress.next] } : { status: "signed-in" };
}
