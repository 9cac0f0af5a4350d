import { KeysteadError } from "@/lib/core/errors";
import { checkedAlias, findEntry, requireFreeAlias } from "@/lib/formats/keystore/entry";
import { note } from "../../terminal/print";
import { editStore } from "../store-file";
import type { KeytoolFlags } from "./flags";
import { existingStore } from "./store-flags";

export async function run(flags: KeytoolFlags): Promise<void> {
  if (flags.destalias === undefined)
    throw new KeysteadError("invalid_input", "Give the new alias with -destalias.");
  const alias = checkedAlias(flags.destalias);
  await editStore(existingStore(flags), (store) => {
    const renamed = findEntry(store.entries, flags.alias);
    requireFreeAlias(store.entries, alias);
    return {
      ...store,
      entries: store.entries.map((entry) => (entry === renamed ? { ...entry, alias } : entry)),
    };
  });
  note(`Renamed "${flags.alias}" to "${alias}" in ${flags.keystore}.`);
}
