"use client";

import { usePortal } from "@/components/identity/session/use-portal";
import type { Option } from "@/components/ui/inputs";

/** The enabled services as a picker's options, led by one that stands for none of them. */
export function useServiceOptions(none: string): Option[] {
  const options = (usePortal().data?.services ?? []).map(({ name, label }) => ({
    value: name,
    label: label === name ? name : `${label} (${name})`,
  }));
  return [{ value: "", label: none }, ...options];
}
