"use client";

import { toast } from "@/components/ui/toast";
import { abandonUnsaved, askBeforeLeaving } from "@/components/ui/unsaved/registry";
import { messageOf } from "@/lib/core/errors";
import { endSession } from "./browser-session";

/** Loads a fresh page afterwards, which leaves nothing of the account in memory. */
export function useSignOut(next = "/login"): () => void {
  async function leave(): Promise<void> {
    await endSession();
    abandonUnsaved();
    window.location.assign(next);
  }
  return () =>
    askBeforeLeaving(() =>
      leave().catch((error) => toast.error("Signing out failed", { description: messageOf(error) })),
    );
}
