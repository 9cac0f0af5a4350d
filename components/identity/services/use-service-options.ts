"use client";

import { usePortal } from "@/components/identity/session/use-portal";
import type { Option } from "@/components/ui/inputs";

/** The enabled services as a picker's options, led by one that stands for none of them. */
export function useServiceOptions(none: string): Option[] {
  const names = usePortal().data?.services.map((service) => service.name) ?? [];
  return [{ value: "", label: none }, ...names.map((name) => ({ value: name, label: name }))];
}
