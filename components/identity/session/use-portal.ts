"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { api, call } from "@/components/api/client";
import type { OfferedService } from "@/lib/identity/services/schema";

interface Portal {
  asksForCertificates: boolean;
  url: string;
  pkiUrl: string;
  relatedOrigins: string[];
  services: OfferedService[];
}

/** What anyone may know: the configured address and the enabled services. */
export function usePortal(): UseQueryResult<Portal> {
  return useQuery({ queryKey: ["portal"], queryFn: () => call(api.portal.$get) });
}
