"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import type { Service, ServiceChanges } from "@/lib/identity/services/schema";

/** Every service, in its order. */
export function useServices(): UseQueryResult<Service[]> {
  return useQuery({
    queryKey: ["services"],
    queryFn: () => allPages((query) => call(api["identity-services"].$get, { query })),
  });
}

export function changeService(name: string, json: ServiceChanges): Promise<Service> {
  return call(api["identity-services"][":name"].$patch, { param: { name }, json });
}

export function serviceHref({ name }: { name: string }): string {
  return `/identity-services/${encodeURIComponent(name)}`;
}
