import { existsSync, realpathSync } from "node:fs";
import { KeysteadError } from "@/lib/core/errors";
import { checkedAlias, type Entry, findEntry } from "@/lib/formats/keystore/entry";
import { confirm } from "../../terminal/ask";
import { readInput, writeOutput } from "../../terminal/files";
import { note, printable } from "../../terminal/print";
import {
  type EditableStore,
  editStore,
  openStore,
  underKeyPassword,
  unlockEntries,
  withEntry,
} from "../store-file";
import type { KeytoolFlags } from "./flags";

const unlocking = { flag: "-srckeypass", piped: true };

async function readSource(flags: KeytoolFlags): Promise<Entry[]> {
  const store = await openStore(flags.srckeystore, {
    flag: "-srcstorepass",
    value: flags.srcstorepass,
    piped: true,
  });
  const chosen = flags.srcalias === undefined ? store.entries : [findEntry(store.entries, flags.srcalias)];
  const entries = await unlockEntries(chosen, [flags.srckeypass, store.password ?? ""], unlocking);
  return entries.map((entry) => ({
    ...entry,
    alias: flags.destalias === undefined ? entry.alias : checkedAlias(flags.destalias),
  }));
}

function withCopy(store: EditableStore, entry: Entry, flags: KeytoolFlags): EditableStore {
  const taken = store.entries.some(({ alias }) => alias === entry.alias);
  if (
    taken &&
    !flags.noprompt &&
    !confirm(printable(`There is already an entry "${entry.alias}". Overwrite it?`))
  )
    throw new KeysteadError(
      "not_confirmed",
      "Nothing was imported. Answer yes, give -noprompt, or choose a -destalias.",
    );
  return withEntry(store, underKeyPassword(store, entry, flags.destkeypass));
}

/** One file as source and destination is keytool's way to change a store's format. It keeps a copy, as keytool does. */
async function migrate(flags: KeytoolFlags): Promise<void> {
  const file = flags.srckeystore;
  if (flags.srcalias !== undefined)
    throw new KeysteadError("invalid_input", "-srcalias needs a different -destkeystore.");
  let backup = `${file}.old`;
  for (let count = 2; existsSync(backup); count++) backup = `${file}.old${count}`;
  await editStore(
    { file, password: { flag: "-srcstorepass", value: flags.srcstorepass, piped: true } },
    async (store) => {
      const entries = await unlockEntries(store.entries, [flags.srckeypass, store.password], unlocking);
      await writeOutput(backup, readInput(file), { secret: true });
      const migrated = {
        entries: [],
        format: flags.deststoretype ?? "pkcs12",
        password: flags.deststorepass ?? store.password,
      };
      return {
        ...migrated,
        entries: entries.map((entry) => underKeyPassword(migrated, entry, flags.destkeypass)),
      };
    },
  );
  note(`Converted ${file}. The old store is ${backup}.`);
}

export async function run(flags: KeytoolFlags): Promise<void> {
  const { srckeystore: source, destkeystore: file } = flags;
  if (flags.destalias !== undefined && flags.srcalias === undefined)
    throw new KeysteadError("invalid_input", "-destalias needs -srcalias.");
  if (existsSync(source) && existsSync(file) && realpathSync(source) === realpathSync(file))
    return migrate(flags);
  const password = { flag: "-deststorepass", value: flags.deststorepass, piped: true };
  let entries: Entry[] | undefined;
  // keytool asks for the destination's password first, and scripts pipe their answers in that order.
  await editStore({ file, password, create: flags.deststoretype ?? "pkcs12" }, async (store) => {
    entries ??= await readSource(flags);
    return entries.reduce((result, entry) => withCopy(result, entry, flags), store);
  });
  note(`Imported ${entries?.length} of the entries of ${source} into ${file}.`);
}
