"use client";

import { useState } from "react";
import type { LoginStatus } from "@/lib/identity/login/schema";

export interface Login {
  /** The services that may come next, once a step has been passed. */
  next: string[] | undefined;
  busy: boolean;
  error: unknown;
  attempt: (step: () => Promise<LoginStatus>) => Promise<void>;
  restart: () => void;
}

/** Leads through the steps of one login. */
export function useLogin(onSignedIn: () => void, startAt?: string[]): Login {
  const [state, setState] = useState<Omit<Login, "attempt" | "restart">>({
    next: startAt,
    busy: false,
    error: undefined,
  });

  async function attempt(step: () => Promise<LoginStatus>): Promise<void> {
    setState(({ next }) => ({ next, busy: true, error: undefined }));
    try {
      const outcome = await step();
      if (outcome.status === "signed-in") onSignedIn();
      else setState({ next: outcome.services, busy: false, error: undefined });
    } catch (error) {
      setState(({ next }) => ({ next, busy: false, error }));
    }
  }

  return { ...state, attempt, restart: () => setState({ next: undefined, busy: false, error: undefined }) };
}
