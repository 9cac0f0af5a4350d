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

/** For hiding what would be refused. Without a permission to check, the answer is yes. */
export function useCan(): (permission: Permission | undefined) => boolean {
  const { permissions } = useMe();
  return (permission) => permission === undefined || permissions.includes(permission);
}

export function useIsAdministrator(): boolean {
  return allPermissions.every(useCan());
}
