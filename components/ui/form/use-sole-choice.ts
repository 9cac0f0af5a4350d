"use client";

import { useEffect } from "react";
import { useFormContext } from "react-hook-form";

/** Preselects the only choice for an empty field. That is a default, so it does not count as an edit. */
export function useSoleChoice(name: string, choices: readonly string[]): void {
  const { getValues, resetField } = useFormContext();
  const sole = choices.length === 1 ? choices[0] : undefined;
  useEffect(() => {
    if (sole && !getValues(name)) resetField(name, { defaultValue: sole });
  }, [sole, name, getValues, resetField]);
}
