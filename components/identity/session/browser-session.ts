// The session that a browser's tabs share. next-auth reads it, ends it, and tells the other tabs. Its 9 kB of script are
// fetched at the first need, which can fail: after an upgrade, an open page asks for files that are gone.

import { api, call } from "@/components/api/client";

const loadNextAuth = (): Promise<typeof import("next-auth/react")> => import("next-auth/react");

/** next-auth writes to this item of `localStorage` at each sign-out, and each `getSession` that it broadcasts. */
const BROADCAST_KEY = "nextauth.message";

const SIGNED_OUT_PATH = "/login";

/** next-auth dates its messages in whole seconds, and other tabs hear nothing of a message that equals the last. */
function forgetLastBroadcast(): void {
  try {
    localStorage.removeItem(BROADCAST_KEY);
  } catch {
    // A browser without storage has no broadcasts either.
  }
}

/** The sign-in stands even if the other tabs cannot be told. */
export async function announceSignIn(): Promise<void> {
  forgetLastBroadcast();
  await loadNextAuth().then(
    ({ getSession }) => getSession({ broadcast: true }),
    () => {},
  );
}

/** Throws unless the session has ended. */
export async function endSession(): Promise<void> {
  const nextAuth = await loadNextAuth().catch(() => undefined);
  if (!nextAuth) return void (await call(api.logout.$post));
  forgetLastBroadcast();
  // This resolves to whatever the server has answered. Only a success names the address that was asked for.
  const answer: { url?: string; detail?: string } = await nextAuth
    .signOut({ redirect: false, callbackUrl: SIGNED_OUT_PATH })
    .catch(() => ({ detail: "The server cannot be reached. Check the connection and try again." }));
  if (!answer.url || new URL(answer.url).pathname !== SIGNED_OUT_PATH)
    throw new Error(answer.detail ?? "You are still signed in. Try again.");
}

interface SessionListener {
  onSignedIn: (account: string) => void;
  onSignedOut: () => void;
}

async function checkSession({ onSignedIn, onSignedOut }: SessionListener): Promise<void> {
  const session = await loadNextAuth().then(
    ({ getSession }) => getSession({ broadcast: false }),
    () => null,
  );
  if (session?.user?.name) return onSignedIn(session.user.name);
  // next-auth also finds no session when its request has failed, so the API has the last word.
  const answer = await fetch("/api/v1/me").catch(() => undefined);
  if (answer?.status === 401) onSignedOut();
}

/** Checks the session whenever another tab signs in or out. Returns the way to stop. */
export function followOtherTabs(listener: SessionListener): () => void {
  function onStorage({ key, newValue }: StorageEvent): void {
    if (key === BROADCAST_KEY && newValue) checkSession(listener);
  }
  window.addEventListener("storage", onStorage);
  return () => window.removeEventListener("storage", onStorage);
}
