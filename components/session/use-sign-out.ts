"use client";

import { useEffect } from "react";
import { api, call } from "@/components/api/client";
import { toast } from "@/components/ui/toast";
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
    window.location.assign(next);
  }
  return () =>
    void leave().catch((error) => toast.error("Signing out failed", { description: messageOf(error) }));
}

/** After a sign-out in one tab, no other goes on showing the account's pages. */
export function useFollowSignOut(): void {
  useEffect(() => {
    const leave = (): void => window.location.replace("/login");
    signOuts().addEventListener("message", leave);
    return () => signOuts().removeEventListener("message", leave);
  }, []);
}
