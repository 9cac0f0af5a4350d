"use client";

import { useEffect, useEffectEvent, useRef } from "react";

/** Keeps a form's roles at the suggested ones as those change, until the person has chosen others. */
export function useSuggestedRoles(
  suggested: string[],
  roles: string[],
  setRoles: (roles: string[]) => void,
): void {
  const last = useRef(roles.join("\n"));
  const key = suggested.join("\n");
  const follow = useEffectEvent((next: string) => {
    if (roles.join("\n") !== last.current) return;
    last.current = next;
    setRoles(suggested);
  });
  useEffect(() => follow(key), [key]);
}
