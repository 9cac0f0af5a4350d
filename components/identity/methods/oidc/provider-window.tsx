"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { PublicPage } from "@/components/shell/public-page";
import { AUTHORIZATION_CHANNEL, leaveFor } from "./authorization-requests";

/** The start and the end of a login that `signInWithProvider` has prepared. */
export function ProviderWindow(): ReactNode {
  const provider = useSearchParams().get("provider");
  useEffect(() => {
    if (provider) return void leaveFor(provider);
    new BroadcastChannel(AUTHORIZATION_CHANNEL).postMessage(window.location.search);
    window.close();
  }, [provider]);
  return provider ? (
    <PublicPage title="Going to your provider" />
  ) : (
    <PublicPage title="You are back" description="Close this window, and go on in the other one." />
  );
}
