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

/** Whether someone without an account can register on the page for it. Other services take requests at the login. */
export function takesStrangers({ type, secondFactor, selfRegistration }: OfferedService): boolean {
  return type === "fido" && !secondFactor && selfRegistration.enabled;
}
