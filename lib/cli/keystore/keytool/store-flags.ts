import {
  type Entry,
  type FileEntry,
  findEntry,
  type KeyEntry,
  requireKeyPair,
} from "@/lib/formats/keystore/entry";
import type { PasswordSource } from "../../terminal/passwords";
import { openStore, type StoreTarget, unlockEntries } from "../store-file";
import type { KeytoolFlags } from "./flags";

export function storePassword(flags: KeytoolFlags): PasswordSource {
  return { flag: "-storepass", value: flags.storepass, piped: true };
}

export function existingStore(flags: KeytoolFlags): StoreTarget {
  return { file: flags.keystore, password: storePassword(flags) };
}

export function storeToCreate(flags: KeytoolFlags): StoreTarget {
  return { ...existingStore(flags), create: flags.storetype ?? "pkcs12" };
}

export async function openNamedEntry(
  store: { entries: FileEntry[]; password: string | undefined },
  flags: KeytoolFlags,
): Promise<Entry> {
  const passwords = [flags.keypass, store.password ?? ""];
  const open = await unlockEntries([findEntry(store.entries, flags.alias)], passwords, {
    flag: "-keypass",
    piped: true,
  });
  return findEntry(open, flags.alias);
}

/** The key pair that `-keystore` and `-alias` name. */
export async function openKeyPair(flags: KeytoolFlags): Promise<KeyEntry> {
  return requireKeyPair(await openNamedEntry(await openStore(flags.keystore, storePassword(flags)), flags));
}
