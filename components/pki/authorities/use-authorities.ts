"use client";

import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import type { AuthoritySummary, AuthorityView } from "@/lib/pki/authorities/schema";

export const authorityRoutes = api.authorities[":name"];

export interface AuthorityDialogProps {
  authority: AuthorityView;
  onClose: () => void;
}

/** The authority's page, which is also its route in the API. */
export function authorityPath(name: string): string {
  return `/authorities/${encodeURIComponent(name)}`;
}

export function useAuthorities(q = ""): UseQueryResult<AuthoritySummary[]> {
  return useQuery({
    queryKey: ["authorities", q],
    queryFn: () => allPages((query) => call(api.authorities.$get, { query: { ...query, q } })),
    placeholderData: keepPreviousData,
    enabled: useCan()("pki:authorities:view"),
  });
}

export function useAuthority(name: string): UseQueryResult<AuthorityView> {
  return useQuery({
    queryKey: ["authority", name],
    queryFn: () => call(authorityRoutes.$get, { param: { name } }),
  });
}
