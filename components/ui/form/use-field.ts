"use client";

import { type ControllerRenderProps, useController } from "react-hook-form";
import type { FieldText } from "./field";
import { errorAt } from "./form";

export interface BoundProps extends FieldText {
  /** The dotted path in the form's values, which is also its path in the request. */
  name: string;
  disabled?: boolean;
}

/** One value of the enclosing `Form`, with its error. */
export function useField(name: string): { field: ControllerRenderProps; error: string | undefined } {
  const { field, formState } = useController({ name });
  return { field, error: errorAt(formState.errors, name) };
}
