import { publicKeyOf } from "@/lib/formats/keys/private-key";
import type { Entry } from "@/lib/formats/keystore/entry";
import { storable } from "@/lib/formats/text/storable";
import type { Certificate } from "@/lib/formats/x509/certificate";

interface KeyMaterial {
  bytes: Buffer;
  spki: Buffer | null;
  secretAlgorithm: string | null;
}

/** An entry that is ready to be stored: nothing slow is left to do for it. */
export interface NewEntry {
  alias: string;
  type: Entry["type"];
  createdAt?: Date;
  chain: Certificate[];
  /** New material, or a key that the same store already holds. */
  key: KeyMaterial | { id: string } | null;
}

function materialOf(entry: Entry): KeyMaterial | null {
  if (entry.type === "trusted") return null;
  if (entry.type === "secret")
    return { bytes: entry.key.bytes, spki: null, secretAlgorithm: storable(entry.key.algorithm) };
  return { bytes: entry.key, spki: publicKeyOf(entry.key) ?? null, secretAlgorithm: null };
}

export function toNewEntry(entry: Entry): NewEntry {
  const { alias, type, created, chain } = entry;
  return { alias: storable(alias), type, createdAt: created, chain, key: materialOf(entry) };
}
