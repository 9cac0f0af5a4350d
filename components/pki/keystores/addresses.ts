/** The store's page, which is also its route in the API. */
export function storePath(name: string): string {
  return `/keystores/${encodeURIComponent(name)}`;
}

export function entryPath(name: string, alias: string): string {
  return `${storePath(name)}/entries/${encodeURIComponent(alias)}`;
}

export function entryHref(name: string, alias: string): string {
  return `${storePath(name)}?open=${encodeURIComponent(alias)}`;
}
