"use client";

import {
  createContext,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useMemo,
  useSyncExternalStore,
} from "react";
import { type Affected, hasUnsaved, register, subscribe, type UnsavedKind } from "./registry";

const Scopes = createContext<readonly string[]>([]);

/** A part of the page that can go away by itself, such as a dialog. `inScope(id)` picks what is unsaved in it. */
export function UnsavedScope({ id, children }: { id: string; children: ReactNode }): ReactNode {
  const outer = useContext(Scopes);
  return <Scopes value={useMemo(() => [...outer, id], [outer, id])}>{children}</Scopes>;
}

/**
 * While `active`, every way out asks first. `Form` and `ShownOnce` call it, so only other state needs it. Call it
 * from a component inside the dialog or tab, not from the one that renders that dialog.
 */
export function useUnsaved(active: boolean, kind: UnsavedKind = "input"): void {
  const scopes = useContext(Scopes);
  useLayoutEffect(() => (active ? register({ kind, scopes }) : undefined), [active, kind, scopes]);
}

export function useHasUnsaved(affected?: Affected): boolean {
  return useSyncExternalStore(
    subscribe,
    () => hasUnsaved(affected),
    () => false,
  );
}
