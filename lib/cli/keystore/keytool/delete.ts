import { findEntry } from "@/lib/formats/keystore/entry";
import { note } from "../../terminal/print";
import { editStore } from "../store-file";
import type { KeytoolFlags } from "./flags";
import { existingStore } from "./store-flags";

export async function run(flags: KeytoolFlags): Promise<void> {
  await editStore(existingStore(flags), (store) => {
    const doomed = findEntry(store.entries, flags.alias);
    return { ...store, entries: store.entries.filter((entry) => entry !== doomed) };
  });
  note(`Deleted "${flags.alias}" from ${flags.keystore}.`);
}
