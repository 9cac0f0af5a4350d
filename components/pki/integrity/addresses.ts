/** The baseline's page, which is also its route in the API. */
export function baselinePath(name: string): string {
  return `/baselines/${encodeURIComponent(name)}`;
}
