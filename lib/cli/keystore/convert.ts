import { findEntry } from "@/lib/formats/keystore/entry";
import { formatNames, type StoreFormat } from "@/lib/formats/keystore/formats";
import { writeOutput } from "../terminal/files";
import { askNewPassword } from "../terminal/passwords";
import { note } from "../terminal/print";
import { encodeStore, openStore, unlockEntries } from "./store-file";

export interface ConvertFlags {
  format: StoreFormat;
  password?: string;
  keyPassword?: string[];
  outPassword?: string;
  outKeyPassword?: string;
  alias?: string[];
}

export async function convert(input: string, output: string, flags: ConvertFlags): Promise<void> {
  const { format, keyPassword: keyPasswords = [] } = flags;
  const store = await openStore(input, { flag: "--password", value: flags.password });
  const chosen = flags.alias
    ? [...new Set(flags.alias.map((alias) => findEntry(store.entries, alias)))]
    : store.entries;
  const entries = await unlockEntries(chosen, [...keyPasswords, store.password ?? ""], {
    flag: "--key-password",
  });
  const password =
    flags.outPassword ??
    store.password ??
    (format === "pem" ? "" : await askNewPassword(output, { flag: "--out-password", value: undefined }));
  const { bytes, secret } = encodeStore(entries, { format, password, keyPassword: flags.outKeyPassword });
  await writeOutput(output, bytes, { secret });
  note(`Wrote ${output} as ${formatNames[format]}.`);
}
