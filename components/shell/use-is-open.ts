"use client";

import { useCan } from "@/components/identity/session/me";
import { destinationAt } from "./navigation";

/** Whether the person may see the page at an address. */
export function useIsOpen(): (href: string) => boolean {
  const can = useCan();
  return (href) => {
    const { permission, orPermission } = destinationAt(href) ?? {};
    return !permission || can(permission) || (orPermission !== undefined && can(orPermission));
  };
}
