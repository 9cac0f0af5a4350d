"use client";

import { createContext, type ReactNode, useContext, useState } from "react";
import type { Confirmation } from "./confirm-dialog";
import { onDemand } from "./on-demand";

const ConfirmDialog = onDemand(() => import("./confirm-dialog"), "ConfirmDialog");

const ConfirmContext = createContext<(confirmation: Confirmation) => void>(() => {
  throw new Error("useConfirm needs a ConfirmProvider above it.");
});

/** Asks before a destructive action, runs it, and shows a refusal in the dialog. */
export function useConfirm(): (confirmation: Confirmation) => void {
  return useContext(ConfirmContext);
}

export function ConfirmProvider({ children }: { children: ReactNode }): ReactNode {
  const [asked, setAsked] = useState<Confirmation>();
  return (
    <ConfirmContext value={setAsked}>
      {children}
      {asked && <ConfirmDialog {...asked} onClose={() => setAsked(undefined)} />}
    </ConfirmContext>
  );
}
