"use client";

import { createContext, useContext } from "react";
import { allPermissions, type Permission } from "@/lib/core/permissions/tree";
import type { Me } from "@/lib/identity/profile/schema";

export const MeContext = createContext<Me | undefined>(undefined);

export function useMe(): Me {
  const me = useContext(MeContext);
  if (!me) throw new Error("useMe works only on the pages behind the login.");
  return me;
}

/** For hiding what would be refused: whether the person has all of these. */
export function useCan(): (...needed: Permission[]) => boolean {
  const { permissions } = useMe();
  return (...needed) => needed.every((permission) => permissions.includes(permission));
}

export function useIsAdministrator(): boolean {
  return useCan()(...allPermissions);
}
