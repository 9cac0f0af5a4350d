"use client";

import { useEffect } from "react";
import { api, call } from "@/components/api/client";
import { toast } from "@/components/ui/toast";
import { abandonUnsaved, askBeforeLeaving, hasUnsaved } from "@/components/ui/unsaved/registry";
import { messageOf } from "@/lib/core/errors";

let channel: BroadcastChannel | undefined;

/** One for each tab, since a channel does not hear its own messages. */
function signOuts(): BroadcastChannel {
  channel ??= new BroadcastChannel("keystead.sign-out");
  return channel;
}

/** Loads a fresh page afterwards, which leaves nothing of the account in memory. */
export function useSignOut(next = "/login"): () => void {
  async function leave(): Promise<void> {
    await call(api.logout.$post);
    signOuts().postMessage(null);
    abandonUnsaved();
    window.location.assign(next);
  }
  return () =>
    askBeforeLeaving(() =>
      leave().catch((error) => toast.error("Signing out failed", { description: messageOf(error) })),
    );
}

/** After a sign-out in one tab, no other goes on showing the account's pages. */
export function useFollowSignOut(): void {
  useEffect(() => {
    function leave(): void {
      // The refused call covers the page with the sign-in dialog, as when a session expires.
      if (hasUnsaved()) call(api.me.$get).catch(() => window.location.replace("/login"));
      else window.location.replace("/login");
    }
    signOuts().addEventListener("message", leave);
    return () => signOuts().removeEventListener("message", leave);
  }, []);
}
