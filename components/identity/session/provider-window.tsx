"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { PublicPage } from "@/components/shell/public-page";
import { leaveFor, TRIP_CHANNEL } from "./authorization-requests";

/** Both ends of a trip that `visitProvider` has prepared. */
export function ProviderWindow(): ReactNode {
  const provider = useSearchParams().get("provider");
  useEffect(() => {
    if (provider) return void leaveFor(provider);
    new BroadcastChannel(TRIP_CHANNEL).postMessage(window.location.search);
    window.close();
  }, [provider]);
  return provider ? (
    <PublicPage title="Going to your provider" />
  ) : (
    <PublicPage title="You are back" description="Close this window, and go on in the other one." />
  );
}
