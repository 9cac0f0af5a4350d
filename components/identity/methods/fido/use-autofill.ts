"use client";

import {
  type AuthenticationResponseJSON,
  browserSupportsWebAuthnAutofill,
  startAuthentication,
  WebAuthnAbortService,
} from "@simplewebauthn/browser";
import { useEffect, useEffectEvent } from "react";
import { api, call } from "@/components/api/client";
import type { OfferedService } from "@/lib/identity/services/schema";

/** Milliseconds after which a challenge is too near the end of the most impatient service's timeout. */
function renewalTime(services: OfferedService[]): number | undefined {
  const timeouts = services.filter(({ fido }) => !fido.requireAccount).map(({ fido }) => fido.timeout);
  return timeouts.length > 0 ? Math.max(Math.min(...timeouts) * 800, 3000) : undefined;
}

/**
 * Offers the browser's passkeys in the name field while `active`.
 * The offer outlasts any challenge, so it is renewed for as long as the tab is in view.
 */
export function useAutofill(
  services: OfferedService[],
  active: boolean,
  onPicked: (response: AuthenticationResponseJSON) => void,
): void {
  const picked = useEffectEvent(onPicked);
  const interval = renewalTime(services);

  useEffect(() => {
    if (!active || !interval) return;
    const offering = new AbortController();

    async function offer(): Promise<void> {
      if (document.hidden || !(await browserSupportsWebAuthnAutofill())) return;
      const optionsJSON = await call(api.login.options.$post, { json: { restart: true } });
      if (!offering.signal.aborted)
        picked(await startAuthentication({ optionsJSON, useBrowserAutofill: true }));
    }
    // Nobody asked for the offer, so its failure is not shown. The buttons work without it.
    const renew = (): void => void offer().catch(() => {});

    renew();
    const timer = setInterval(renew, interval);
    document.addEventListener("visibilitychange", renew, { signal: offering.signal });
    return () => {
      offering.abort();
      clearInterval(timer);
      WebAuthnAbortService.cancelCeremony();
    };
  }, [active, interval]);
}
