import type { Option } from "../inputs";

/** The options of a filter over a set of states, led by the one that filters nothing. */
export function filterOptions(all: string, states: Record<string, { label: string }>): Option[] {
  return [
    { value: "", label: all },
    ...Object.entries(states).map(([value, { label }]) => ({ value, label })),
  ];
}
