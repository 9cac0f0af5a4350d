"use client";

import { useRoles } from "@/components/identity/roles/use-roles";
import { usePortal } from "@/components/identity/session/use-portal";
import type { ApplicationFields } from "@/lib/identity/applications/schema";

export type Admission = Pick<ApplicationFields, "roles" | "service">;

/** Why nobody can enter an application, as far as the viewer may know. */
export function useWhyNobody(): (application: Admission) => string | undefined {
  const known = useRoles().data;
  const enabled = usePortal().data?.services;
  return ({ roles, service }) => {
    if (roles.length === 0) return "No role is chosen, and being an administrator is not enough.";
    if (service && enabled?.every(({ name }) => name !== service))
      return `The application requires a sign-in through ${service}, which is disabled.`;
    const isUnheld = (role: string): boolean => known?.find(({ name }) => name === role)?.members === 0;
    return roles.every(isUnheld) ? `No account has the role ${roles.join(" or ")} yet.` : undefined;
  };
}
