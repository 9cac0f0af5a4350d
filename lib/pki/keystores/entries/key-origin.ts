/** How a key came to its entry. It is recorded then, since the source of a copy can be deleted later. */
export const keyOrigins = ["generated", "uploaded", "copied", "renamed", "restored", "unknown"] as const;
export type KeyOrigin = (typeof keyOrigins)[number];

export interface Provenance {
  /** Null for a trusted certificate. */
  keyOrigin: KeyOrigin | null;
  /** The alias whose next key this one was generated to be. */
  succeeds: string | null;
}

const moves: Partial<Record<KeyOrigin, string>> = {
  copied: "was copied from another entry",
  renamed: "came from another entry by a rename",
  restored: "was restored from an earlier version",
};

/**
 * Whoever may change keystores can move any key into any entry, without the right to export it. So a deployment or a
 * bundle releases by itself only a key that was generated or uploaded for its entry.
 */
export function isOwnKey({ keyOrigin }: Provenance): boolean {
  return keyOrigin === "generated" || keyOrigin === "uploaded";
}

/** For a key that is not its entry's own. */
export function describeMove({ alias, keyOrigin }: Provenance & { alias: string }): string {
  return `The key of "${alias}" ${(keyOrigin && moves[keyOrigin]) ?? "is of unknown origin"}.`;
}

/** A key that was generated as an entry's successor counts as generated for it once it takes over that alias. */
export function originAfterRename({ keyOrigin, succeeds }: Provenance, alias: string): KeyOrigin {
  return keyOrigin === "generated" && succeeds === alias ? "generated" : "renamed";
}
