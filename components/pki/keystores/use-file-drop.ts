"use client";

import { useEffect, useEffectEvent } from "react";

/** While `active`, a file that is dropped anywhere on the page goes to `onDrop`, and not to the browser. */
export function useFileDrop(active: boolean, onDrop: (file: File) => void): void {
  const drop = useEffectEvent(onDrop);
  useEffect(() => {
    if (!active) return;
    const listening = new AbortController();
    function accept(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const [file] = event.type === "drop" ? event.dataTransfer.files : [];
      if (file) drop(file);
    }
    for (const type of ["dragover", "drop"] as const)
      window.addEventListener(type, accept, { signal: listening.signal });
    return () => listening.abort();
  }, [active]);
}
