import { KeysteadError } from "@/lib/core/errors";
import { askNewPassword } from "../../terminal/passwords";
import { note } from "../../terminal/print";
import { editStore, underKeyPassword, withEntry } from "../store-file";
import type { KeytoolFlags } from "./flags";
import { existingStore, openNamedEntry } from "./store-flags";

export async function run(flags: KeytoolFlags): Promise<void> {
  let password = flags.new;
  await editStore(existingStore(flags), async (store) => {
    const entry = await openNamedEntry(store, flags);
    if (entry.type === "trusted")
      throw new KeysteadError("wrong_contents", `The entry "${entry.alias}" has no key.`);
    password ??= await askNewPassword(`the key "${entry.alias}"`, {
      flag: "-new",
      value: undefined,
      piped: true,
    });
    if (store.format.startsWith("pkcs12") && password !== store.password)
      throw new KeysteadError(
        "wrong_contents",
        "In PKCS#12 a key has the store's password. Use storepasswd.",
      );
    return withEntry(store, underKeyPassword(store, entry, password));
  });
  note(`Changed the password of the key "${flags.alias}".`);
}
