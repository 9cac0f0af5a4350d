"use client";

import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { onSignInNeeded, type SignInReason } from "@/components/api/send";
import { onDemand } from "@/components/ui/on-demand";
import { abandonUnsaved, askBeforeLeaving } from "@/components/ui/unsaved/registry";
import { loginPath } from "./return-path";

const SignInDialog = onDemand(() => import("./sign-in-dialog"), "SignInDialog");

/** Holds back every call that needs a sign-in, asks once, and lets them all go on. */
export function SignInInPlace(): ReactNode {
  const queries = useQueryClient();
  const waiting = useRef<((signedIn: boolean) => void)[]>([]);
  const [reason, setReason] = useState<SignInReason>();

  useEffect(
    () =>
      onSignInNeeded((needed) => {
        setReason((shown) => (shown === "not_signed_in" ? shown : needed));
        return new Promise((resolve) => waiting.current.push(resolve));
      }),
    [],
  );

  function end(signedIn: boolean): void {
    if (!signedIn && reason === "not_signed_in") {
      askBeforeLeaving(() => {
        abandonUnsaved();
        window.location.assign(loginPath(window.location));
      });
      return;
    }
    setReason(undefined);
    for (const resolve of waiting.current.splice(0)) resolve(signedIn);
    // The new login may have come through another service, with other roles.
    if (signedIn) queries.invalidateQueries({ queryKey: ["me"] });
  }

  return reason && <SignInDialog key={reason} reason={reason} onEnd={end} />;
}
