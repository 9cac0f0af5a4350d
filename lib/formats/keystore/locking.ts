import { fieldError } from "@/lib/core/errors";
import { decryptAs, type Encrypted, encryptors, schemeOf } from "../encryption/encrypted";
import { requireAffordable } from "../encryption/scheme";
import { readPrivateKey } from "../keys/private-key";
import { type Entry, type FileEntry, isLocked, type KeyEntry, type SecretEntry } from "./entry";
import { readSecretKey, secretKeyForJceks, secretKeyForPkcs12 } from "./secret-keys";

export type LockingFormat = keyof typeof encryptors;

/** The passwords to try for an entry's key, in order. */
export type KeyPasswords = (alias: string) => (string | undefined)[];

export function isOpen(entry: FileEntry): entry is Entry {
  return entry.type === "trusted" || !isLocked(entry.key);
}

function tryPassword(entry: FileEntry, password: string): FileEntry {
  if (entry.type === "trusted" || !isLocked(entry.key)) return entry;
  const [scheme, { data }] = [schemeOf(entry.key), entry.key];
  return entry.type === "key"
    ? { ...entry, key: decryptAs(scheme, data, password, readPrivateKey) ?? entry.key }
    : { ...entry, key: decryptAs(scheme, data, password, readSecretKey) ?? entry.key };
}

/** Opens the keys that it can, and leaves the others locked. */
export function tryUnlocking(entries: FileEntry[], passwordsFor: KeyPasswords): FileEntry[] {
  requireAffordable(
    entries.flatMap((entry) => (entry.type !== "trusted" && isLocked(entry.key) ? schemeOf(entry.key) : [])),
  );
  return entries.map((entry) =>
    [...new Set(passwordsFor(entry.alias))]
      .filter((password) => password !== undefined)
      .reduce(tryPassword, entry),
  );
}

export function unlock(entries: FileEntry[], passwordsFor: KeyPasswords): Entry[] {
  return tryUnlocking(entries, passwordsFor).map((entry) => {
    if (isOpen(entry)) return entry;
    const message = `The key "${entry.alias}" has a password of its own, and none given so far opens it.`;
    throw fieldError(`keyPasswords.${entry.alias}`, message, "wrong_key_password");
  });
}

/** The entry's key as the format stores it. One that is still locked stays as it was. */
export function lockedKey(
  entry: KeyEntry<Encrypted> | SecretEntry<Encrypted>,
  format: LockingFormat,
  password: string,
): Encrypted {
  const { key } = entry;
  if (isLocked(key)) return key;
  const plain = Buffer.isBuffer(key)
    ? key
    : format === "jceks"
      ? secretKeyForJceks(key)
      : secretKeyForPkcs12(key);
  return encryptors[format](password, plain);
}
