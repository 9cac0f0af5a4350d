"use client";

import { useCan } from "@/components/identity/session/me";

/** Saving a bundle issues certificates, from an authority that has to be picked. */
export function useMaySave(): boolean {
  return useCan()("pki:bundles:manage", "pki:authorities:issue", "pki:authorities:view");
}
