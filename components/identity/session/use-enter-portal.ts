"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";

/** Goes on after a sign-in, forgetting whatever the tab had read for someone else. */
export function useEnterPortal(): (path: string) => void {
  const queries = useQueryClient();
  const router = useRouter();
  return (path) => {
    // These lead on to an application, and are no pages of ours.
    if (/^\/(oidc|auth)\//.test(path)) return window.location.replace(path);
    queries.removeQueries({ type: "inactive" });
    router.replace(path);
  };
}
