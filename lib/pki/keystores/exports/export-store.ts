import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { type Entry, findEntry } from "@/lib/formats/keystore/entry";
import type { StoreFormat } from "@/lib/formats/keystore/formats";
import { inVersion, readEntries, type StoredEntry, unseal } from "../entries/stored-entries";
import { emit } from "../events";
import { inWorker } from "../in-worker";
import { requireStore } from "../stores/find-stores";
import { type ExportedFile, exportedFile } from "./exported-file";
import type { StoreExport } from "./schema";

const extensions = { pkcs12: "p12", "pkcs12-legacy": "p12", jks: "jks", jceks: "jceks", pem: "pem" } as const;

async function chosenEntries(
  ctx: Context,
  store: Rows.Keystore,
  aliases: string[] | undefined,
): Promise<StoredEntry[]> {
  const entries = await readEntries(ctx.db.read, inVersion(store));
  return aliases ? [...new Set(aliases.map((alias) => findEntry(entries, alias)))] : entries;
}

async function encode(store: Rows.Keystore, entries: Entry[], input: StoreExport): Promise<ExportedFile> {
  const { format = store.format as StoreFormat, password, keyPassword } = input;
  if (format !== "pem" && password === "") throw fieldError("password", "Choose a password for the file.");
  if (format === "pem" && password !== "")
    throw fieldError("password", "A PEM export is not encrypted. Leave the password out, or choose PKCS#12.");
  return exportedFile(
    store.name,
    extensions[format],
    await inWorker("writeKeystore", entries, { format, password, keyPassword }),
  );
}

/** Releases private keys. Nothing leaves until its audit row is on disk. */
export async function exportStore(ctx: Context, name: string, input: StoreExport): Promise<ExportedFile> {
  const store = await requireStore(ctx.db.read, name);
  const entries = await chosenEntries(ctx, store, input.aliases);
  const file = await encode(
    store,
    entries.map((entry) => unseal(ctx, entry)),
    input,
  );
  const keys = entries.filter(({ key }) => key).map(({ alias }) => alias);
  const details = { version: store.version, format: input.format ?? store.format, keys };
  await ctx.db.write((tx) => emit(tx, ctx, "keystore.exported", store.name, details));
  return file;
}

/** A truststore: the trusted certificates, and each key pair's own. */
export async function exportCertificates(
  ctx: Context,
  name: string,
  input: StoreExport,
): Promise<ExportedFile> {
  const store = await requireStore(ctx.db.read, name);
  const entries = (await chosenEntries(ctx, store, input.aliases)).flatMap(
    ({ alias, createdAt, chain: [leaf] }): Entry[] =>
      leaf ? [{ type: "trusted", alias, created: createdAt, chain: [leaf] }] : [],
  );
  return encode(store, entries, input);
}
