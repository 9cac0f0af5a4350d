import { KeysteadError } from "@/lib/core/errors";
import { errorFrom } from "./problem";

export type SignInReason = "fresh_sign_in_required" | "not_signed_in";

/** Resolves to whether the person signed in. */
type SignInPrompt = (reason: SignInReason) => Promise<boolean>;

let askForSignIn: SignInPrompt | undefined;

/** The shell registers the dialog that asks for a key in place. Returns the way to withdraw it. */
export function onSignInNeeded(prompt: SignInPrompt): () => void {
  askForSignIn = prompt;
  return () => {
    askForSignIn = undefined;
  };
}

async function reach(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  try {
    return await fetch(input, init);
  } catch (cause) {
    throw new KeysteadError(
      "unavailable",
      "The server cannot be reached. Check the connection and try again.",
      {
        cause,
      },
    );
  }
}

/** `fetch` that throws a refusal. When a sign-in would lift it, it asks for one and sends again. */
export async function send(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await reach(input, init);
  if (response.ok) return response;
  const error = await errorFrom(response);
  // A refused login must not wait for the dialog that sent it.
  const isLogin = /\/api\/v1\/login(\/|$)/.test(response.url);
  const liftable = error.code === "fresh_sign_in_required" || (error.code === "not_signed_in" && !isLogin);
  if (liftable && (await askForSignIn?.(error.code as SignInReason))) return send(input, init);
  throw error;
}
