"use client";

import { signOut } from "next-auth/react";
import { toast } from "@/components/ui/toast";

/** Signing out loads the login page afresh, which leaves nothing of the account in the tab's memory. */
export function useSignOut(): () => void {
  return () => {
    signOut({ callbackUrl: "/login" }).catch(() =>
      toast.error("The server cannot be reached, so you are still signed in."),
    );
  };
}
