import { fieldError, KeysteadError } from "@/lib/core/errors";
import type { Encrypted } from "../encryption/encrypted";
import type { PrivateKey } from "../keys/private-key";
import { limits } from "../limits";
import type { Warning } from "../views";
import { type Certificate, titleOf } from "../x509/certificate";
import type { StoreFormat } from "./formats";

export interface SecretKey {
  /** As Java names it, such as AES. */
  algorithm: string;
  bytes: Buffer;
}

interface Named {
  /** In lower case, as Java keeps it. */
  alias: string;
  /** PKCS#12 records no date. */
  created?: Date;
  /** Leaf first. A trusted entry has one certificate, and a secret key none. */
  chain: Certificate[];
}

export type KeyEntry<Locked = never> = Named & { type: "key"; key: PrivateKey | Locked };
export type SecretEntry<Locked = never> = Named & { type: "secret"; key: SecretKey | Locked };
type TrustedEntry = Named & { type: "trusted" };

/** An entry whose key, if it has one, is in the clear. */
export type Entry = KeyEntry | SecretEntry | TrustedEntry;

/** An entry as a file holds it. Its key can be listed and saved again without its password. */
export type FileEntry = KeyEntry<Encrypted> | SecretEntry<Encrypted> | TrustedEntry;

export interface Keystore {
  format: StoreFormat;
  entries: FileEntry[];
  warnings: Warning[];
}

export function isLocked(key: PrivateKey | SecretKey | Encrypted): key is Encrypted {
  return !Buffer.isBuffer(key) && "data" in key;
}

export function normaliseAlias(alias: string): string {
  return alias.toLowerCase();
}

/** For an alias that a person chose. */
export function checkedAlias(alias: string): string {
  const longest = limits["characters in an alias"];
  if (alias.trim() === "" || alias.length > longest || /\p{Cc}/u.test(alias))
    throw fieldError("alias", `An alias has 1 to ${longest} characters, and no control characters.`);
  return normaliseAlias(alias);
}

export function aliasFor(certificate: Certificate): string {
  return normaliseAlias(
    titleOf(certificate)
      .replace(/\p{Cc}/gu, "")
      .slice(0, 200),
  );
}

/** Hands out aliases that differ from each other and from those taken: `name`, `name-2`, … */
export function aliasDispenser(taken: Iterable<string> = []): (wish: string) => string {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (wish) => {
    let alias = wish;
    for (let count = counts.get(wish) ?? 2; used.has(alias); counts.set(wish, ++count))
      alias = `${wish}-${count}`;
    used.add(alias);
    return alias;
  };
}

export function findEntry<E extends { alias: string }>(entries: E[], alias: string): E {
  const entry = entries.find((candidate) => candidate.alias === normaliseAlias(alias));
  if (entry) return entry;
  const aliases = entries.slice(0, 10).map((candidate) => `"${candidate.alias}"`);
  const held =
    entries.length === 0
      ? "is empty"
      : `holds ${aliases.join(", ")}${entries.length > 10 ? " and more" : ""}`;
  throw new KeysteadError("not_found", `There is no entry "${alias}". The store ${held}.`);
}

export function requireFreeAlias(entries: { alias: string }[], alias: string): void {
  if (entries.some((entry) => entry.alias === alias))
    throw fieldError("alias", `There is already an entry "${alias}". Choose another alias.`, "name_taken");
}

export function leafOf({ alias, chain: [leaf] }: { alias: string; chain: Certificate[] }): Certificate {
  if (!leaf) throw new KeysteadError("wrong_contents", `The entry "${alias}" has no certificate.`);
  return leaf;
}

export function requireKeyPair<E extends { alias: string; type: string }>(entry: E): E & { type: "key" } {
  if (entry.type === "key") return entry as E & { type: "key" };
  throw new KeysteadError("wrong_contents", `The entry "${entry.alias}" is not a key pair.`);
}
