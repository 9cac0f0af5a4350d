"use client";

import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { onSignInNeeded, type SignInReason } from "@/components/api/send";
import { onDemand } from "@/components/ui/on-demand";
import { abandonUnsaved, askBeforeLeaving, hasUnsaved } from "@/components/ui/unsaved/registry";
import { followOtherTabs } from "./browser-session";
import { useMe } from "./me";
import { loginPath } from "./return-path";

const SignInDialog = onDemand(() => import("./sign-in-dialog"), "SignInDialog");

/** Holds back every call that needs a sign-in, asks once, and lets them all go on. Follows the other tabs too. */
export function SignInInPlace(): ReactNode {
  const queries = useQueryClient();
  const waiting = useRef<((signedIn: boolean) => void)[]>([]);
  const [reason, setReason] = useState<SignInReason>();
  const me = useMe();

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

  const onSignedIn = useEffectEvent((account: string) => {
    if (reason === "not_signed_in" && account === me.account) end(true);
  });
  useEffect(
    () =>
      followOtherTabs({
        onSignedIn: (account) => onSignedIn(account),
        // With unsaved input the dialog covers the page, as when a session expires.
        onSignedOut: () =>
          hasUnsaved() ? setReason("not_signed_in") : window.location.replace(loginPath(window.location)),
      }),
    [],
  );

  return reason && <SignInDialog key={reason} reason={reason} onEnd={end} />;
}
