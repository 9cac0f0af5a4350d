"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, useEffectEvent } from "react";

/** Changes the query without asking the server for the page again. An empty value removes its name. */
export function setUrlParams(
  changes: Record<string, string | null>,
  history: "push" | "replace" = "replace",
): void {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  window.history[`${history}State`](null, "", url);
}

/** One of a fixed set of values, such as a tab. The first is the default. */
export function useUrlChoice<Value extends string>(
  name: string,
  values: readonly [Value, ...Value[]],
): [Value, (value: Value) => void] {
  const asked = useSearchParams().get(name);
  const current = values.find((value) => value === asked) ?? values[0];
  return [current, (value) => setUrlParams({ [name]: value === values[0] ? null : value })];
}

export interface OpenItem {
  key: string | null;
  open: (key: string) => void;
  close: () => void;
}

/** The item whose sheet is open. It is in the URL, so it can be linked to, and Back closes it. */
export function useOpenItem(name = "open"): OpenItem {
  return {
    key: useSearchParams().get(name),
    open: (key) => setUrlParams({ [name]: key }, "push"),
    close: () => setUrlParams({ [name]: null }),
  };
}

/** Runs once when the address asks for it with `?do=NAME`, as the command palette and the checklist do. */
export function useAskedAction(name: string, isAllowed: boolean, run: () => void): void {
  const isAsked = useSearchParams().get("do") === name;
  const start = useEffectEvent(run);
  useEffect(() => {
    if (!isAsked || !isAllowed) return;
    setUrlParams({ do: null });
    start();
  }, [isAsked, isAllowed]);
}
