"use client";

import { type ReactNode, useState } from "react";
import { Disclosure } from "@/components/ui/disclosure";

const USES_OTHER_WAY = "keystead.uses-other-way";

/** Someone who signs in with a password each day should not have to unfold it each day. */
export function rememberOtherWay(isUsed: boolean): void {
  try {
    localStorage.setItem(USES_OTHER_WAY, String(isUsed));
  } catch {
    // A browser without storage starts folded.
  }
}

function usedOtherWay(): boolean {
  try {
    return localStorage.getItem(USES_OTHER_WAY) === "true";
  } catch {
    return false;
  }
}

export function OtherWays({ isNeeded, children }: { isNeeded: boolean; children: ReactNode }): ReactNode {
  const [isUnfolded, setUnfolded] = useState(usedOtherWay);
  if (isNeeded && !isUnfolded) setUnfolded(true);
  return (
    <Disclosure summary="Other ways to sign in" open={isUnfolded}>
      {children}
    </Disclosure>
  );
}
