"use client";

import { useEffect, useRef } from "react";
import { useFormContext } from "react-hook-form";

/**
 * For a field whose choices depend on another's value, `within`. When that changes, the field starts over, with its
 * only choice if there is just one. A stored value stays until then.
 */
export function useDependentChoice(name: string, choices: string[] | undefined, within: string): void {
  const { getValues, setValue } = useFormContext();
  const settled = useRef(getValues(name) ? within : undefined);
  useEffect(() => {
    if (!choices || settled.current === within) return;
    settled.current = within;
    setValue(name, choices.length === 1 ? choices[0] : "");
  }, [name, choices, within, setValue]);
}
