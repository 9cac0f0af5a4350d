"use client";

import { useCan } from "@/components/identity/session/me";
import { pageAt } from "./addresses";
import type { Destination } from "./navigation";

export function useMayOpen(): (destination: Destination) => boolean {
  const can = useCan();
  return ({ permission, orPermissions = [] }) =>
    !permission || [permission, ...orPermissions].some((one) => can(one));
}

/** Whether the person may see the page at an address. */
export function useIsOpen(): (href: string) => boolean {
  const mayOpen = useMayOpen();
  return (href) => {
    const page = pageAt(href);
    return !page?.isGuarded || mayOpen(page.destination);
  };
}
