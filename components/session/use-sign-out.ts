"use client";

import { signOut } from "next-auth/react";
import { api, call } from "@/components/api/client";
import { toast } from "@/components/ui/toast";
import { messageOf } from "@/lib/core/errors";

/** next-auth goes to the login page even if it was refused, so the API, whose refusal shows, ends the session. */
async function leave(): Promise<void> {
  await call(api.logout.$post);
  // This tells the other tabs, and loads a fresh page, which leaves nothing of the account in memory.
  await signOut({ callbackUrl: "/login" });
}

export function useSignOut(): () => void {
  return () =>
    void leave().catch((error) => toast.error("Signing out failed", { description: messageOf(error) }));
}
