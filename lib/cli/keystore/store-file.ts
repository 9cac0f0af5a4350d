import { existsSync, realpathSync } from "node:fs";
import { KeysteadError } from "@/lib/core/errors";
import type { Entry, FileEntry, Keystore } from "@/lib/formats/keystore/entry";
import type { StoreFormat } from "@/lib/formats/keystore/formats";
import { isOpen, lockedKey, tryUnlocking } from "@/lib/formats/keystore/locking";
import { readKeystore } from "@/lib/formats/keystore/read-keystore";
import { exportWarnings, type Protection, writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { askSecret } from "../terminal/ask";
import { fileFault, parseInput, readInput, writeOutput } from "../terminal/files";
import { newPassword, type PasswordSource, requirePassword, withPassword } from "../terminal/passwords";
import { printWarnings } from "../terminal/print";

export interface OpenStore extends Keystore {
  password: string | undefined;
}

export async function openStore(file: string, source: PasswordSource): Promise<OpenStore> {
  const store = await withPassword(file, source, (password) => ({
    ...parseInput(file, (bytes) => readKeystore(bytes, password)),
    password,
  }));
  printWarnings(store.warnings);
  return store;
}

/** Tries the passwords given, then asks for that of each key which is still locked. */
export async function unlockEntries(
  entries: FileEntry[],
  passwords: (string | undefined)[],
  source: Omit<PasswordSource, "value">,
): Promise<Entry[]> {
  const open: Entry[] = [];
  for (const tried of tryUnlocking(entries, () => passwords)) {
    const answer = isOpen(tried)
      ? undefined
      : await askSecret(`Password of the key "${tried.alias}":`, source);
    const [entry = tried] = tryUnlocking([tried], () => [answer]);
    if (!isOpen(entry))
      throw new KeysteadError(
        "wrong_key_password",
        `The key password for "${entry.alias}" is wrong or missing: it differs from the store's. Give it with ${source.flag}.`,
      );
    open.push(entry);
  }
  return open;
}

export function encodeStore(
  entries: FileEntry[],
  protection: Protection,
): { bytes: Buffer; secret: boolean } {
  const bytes = writeKeystore(entries, protection);
  printWarnings(exportWarnings(entries, protection));
  return { bytes, secret: entries.some(({ type }) => type !== "trusted") };
}

export interface EditableStore {
  entries: FileEntry[];
  format: Exclude<StoreFormat, "pem">;
  password: string;
}

/** Gives a key a password of its own. As in keytool, that is for JKS and JCEKS alone. */
export function underKeyPassword(
  store: EditableStore,
  entry: Entry,
  keyPassword = store.password,
): FileEntry {
  if (entry.type === "trusted" || keyPassword === store.password) return entry;
  if (store.format === "jks" || store.format === "jceks")
    return { ...entry, key: lockedKey(entry, store.format, keyPassword) };
  printWarnings([
    {
      code: "compatibility",
      message: "In PKCS#12 a key has the store's password, so the key password is not used.",
    },
  ]);
  return entry;
}

export function withEntry(store: EditableStore, entry: FileEntry): EditableStore {
  const isNew = !store.entries.some(({ alias }) => alias === entry.alias);
  const entries = store.entries.map((existing) => (existing.alias === entry.alias ? entry : existing));
  return { ...store, entries: isNew ? [...entries, entry] : entries };
}

function readEditable(file: string, password: string): EditableStore & { original: Buffer } {
  return parseInput(file, (original) => {
    const { format, entries, warnings } = readKeystore(original, password);
    if (format === "pem")
      throw new KeysteadError(
        "wrong_contents",
        "This is not a keystore. Make one from it with `keystead keystore convert`.",
      );
    if (warnings.some(({ code }) => code === "items_skipped"))
      throw new KeysteadError(
        "format_unsupported",
        "Saving would drop items such as CRLs. Use `keystead keystore convert` to make a copy without them.",
      );
    printWarnings(warnings);
    return { format, entries, password, original };
  });
}

/** Writes only if the file is still what was read. Nothing is asked or computed under the lock. */
async function replaceUnchanged(
  file: string,
  original: Buffer | undefined,
  content: { bytes: Buffer; secret: boolean },
): Promise<boolean> {
  const { default: lockfile } = await import("proper-lockfile");
  const target = existsSync(file) ? realpathSync(file) : file;
  const retries = { retries: 150, minTimeout: 10, maxTimeout: 100 };
  const release = await lockfile.lock(target, { realpath: false, retries }).catch((error) => {
    throw fileFault("write", file, error);
  });
  try {
    if (original ? !readInput(file).equals(original) : existsSync(file)) return false;
    await writeOutput(file, content.bytes, content);
    return true;
  } finally {
    await release();
  }
}

export interface StoreTarget {
  file: string;
  password: PasswordSource;
  /** The format in which to create the file if it is missing. Without one, it must exist. */
  create?: EditableStore["format"];
}

/** Applies a change to a store file. If another command saved in between, the change is applied again to its result. */
export async function editStore(
  target: StoreTarget,
  change: (store: EditableStore) => EditableStore | Promise<EditableStore>,
): Promise<void> {
  const { file, create } = target;
  const createAs = (): EditableStore["format"] | undefined => (existsSync(file) ? undefined : create);
  if (!createAs()) readInput(file);
  const password = await (createAs() ? newPassword : requirePassword)(file, target.password);
  for (let attempt = 0; attempt < 50; attempt++) {
    const format = createAs();
    const { original, ...store } = format
      ? { format, entries: [], password, original: undefined }
      : readEditable(file, password);
    const changed = await change(store);
    if (await replaceUnchanged(file, original, encodeStore(changed.entries, changed))) return;
  }
  throw new KeysteadError(
    "edit_conflict",
    `${file} keeps being changed by another program. Nothing was saved.`,
  );
}
