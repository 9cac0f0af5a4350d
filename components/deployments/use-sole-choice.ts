"use client";

import { useEffect, useRef } from "react";
import { useFormContext } from "react-hook-form";

/**
 * Preselects a field's only choice once the choices have loaded. `within` is what they depend on: when that changes,
 * the field starts over. A stored value stays until then.
 */
export function useSoleChoice(name: string, choices: string[] | undefined, within = ""): void {
  const { getValues, setValue } = useFormContext();
  const settled = useRef(getValues(name) ? within : undefined);
  useEffect(() => {
    if (!choices || settled.current === within) return;
    settled.current = within;
    setValue(name, choices.length === 1 ? choices[0] : "");
  }, [name, choices, within, setValue]);
}
