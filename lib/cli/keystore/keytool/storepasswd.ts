import { isOpen, tryUnlocking } from "@/lib/formats/keystore/locking";
import { askNewPassword } from "../../terminal/passwords";
import { note } from "../../terminal/print";
import { editStore } from "../store-file";
import type { KeytoolFlags } from "./flags";
import { existingStore } from "./store-flags";

/** Keys that had the store's password go along with it. keytool leaves those of a JKS behind, which breaks Tomcat. */
export async function run(flags: KeytoolFlags): Promise<void> {
  let password = flags.new;
  await editStore(existingStore(flags), async (store) => {
    password ??= await askNewPassword(flags.keystore, { flag: "-new", value: undefined, piped: true });
    const entries = tryUnlocking(store.entries, () => [store.password]);
    for (const { alias } of entries.filter((entry): boolean => !isOpen(entry)))
      note(`The key "${alias}" keeps its own password.`);
    return { ...store, entries, password };
  });
  note(`Changed the password of ${flags.keystore}.`);
}
