"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { api, call } from "@/components/api/client";
import type { EntryView } from "@/lib/pki/keystores/entries/schema";

export function useEntry(param: { name: string; alias: string }): UseQueryResult<EntryView> {
  return useQuery({
    queryKey: ["entry", param],
    queryFn: () => call(api.keystores[":name"].entries[":alias"].$get, { param }),
  });
}
