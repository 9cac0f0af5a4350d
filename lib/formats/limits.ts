import { KeysteadError } from "@/lib/core/errors";

/** Each is far above any real file. docs/keystore-formats.md states them for users. */
export const limits = {
  "bytes in a file": 16 * 1024 * 1024,
  "levels of nesting": 32,
  "elements in one list": 500_000,
  "entries in a file": 10_000,
  "bags in a PKCS#12 file": 50_000,
  "certificates in a chain": 32,
  "characters in an alias": 1024,
  "iterations for one key": 5_000_000,
  "rounds of key derivation in all": 40_000_000,
} as const;

export function requireWithin(limit: keyof typeof limits, actual: number): void {
  if (actual <= limits[limit]) return;
  throw new KeysteadError(
    "too_large",
    `Keystead takes at most ${limits[limit].toLocaleString("en")} ${limit}, and this has more.`,
  );
}
