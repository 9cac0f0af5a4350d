"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";

/** Goes on after a sign-in, forgetting whatever the tab had read for someone else. */
export function useEnterPortal(): (path: string) => void {
  const queries = useQueryClient();
  const router = useRouter();
  return (path) => {
    queries.removeQueries({ type: "inactive" });
    router.replace(path);
  };
}
