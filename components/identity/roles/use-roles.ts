"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import type { Role } from "@/lib/identity/roles/schema";

/** Every role. It never loads for someone who may not see roles. */
export function useRoles(): UseQueryResult<Role[]> {
  return useQuery({
    queryKey: ["roles"],
    queryFn: () => allPages((query) => call(api.roles.$get, { query })),
    enabled: useCan()("identity:roles:view"),
  });
}

export function roleHref({ name }: { name: string }): string {
  return `/roles/${encodeURIComponent(name)}`;
}
