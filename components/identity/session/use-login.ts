"use client";

import { useState } from "react";
import { api, call } from "@/components/api/client";
import type { LoginStatus } from "@/lib/identity/login/schema";
import { announceSignIn } from "./browser-session";

export interface Login {
  /** The services that may come next, once a step has been passed. */
  next: string[] | undefined;
  busy: boolean;
  error: unknown;
  /** The page that follows. Without one the login happens in place, and must not leave the page. */
  goesOnTo: string | undefined;
  attempt: (step: () => Promise<LoginStatus>) => Promise<void>;
  /** Goes on with the steps that this browser passed before the page was loaded, if any. */
  resume: () => void;
  restart: () => void;
}

type State = Pick<Login, "next" | "busy" | "error">;

/** Leads through the steps of one login. */
export function useLogin(
  onSignedIn: () => void,
  { goesOnTo, next }: Partial<Pick<Login, "goesOnTo" | "next">> = {},
): Login {
  const [state, setState] = useState<State>({ next, busy: false, error: undefined });

  async function attempt(step: () => Promise<LoginStatus>): Promise<void> {
    setState((before) => ({ ...before, busy: true, error: undefined }));
    try {
      const outcome = await step();
      if (outcome.status === "signed-in") await announceSignIn().then(onSignedIn);
      else setState({ next: outcome.services, busy: false, error: undefined });
    } catch (thrown) {
      setState((before) => ({ ...before, busy: false, error: thrown }));
    }
  }

  function resume(): void {
    call(api.login.$get).then(
      ({ progress }) =>
        setState((before) => (progress && !before.busy ? { ...before, next: [progress.next] } : before)),
      () => {},
    );
  }

  function restart(): void {
    // The steps passed so far would lapse by themselves, so a failure here is not worth showing.
    call(api.login.$delete).catch(() => {});
    setState({ next: undefined, busy: false, error: undefined });
  }

  return { ...state, goesOnTo, attempt, resume, restart };
}
