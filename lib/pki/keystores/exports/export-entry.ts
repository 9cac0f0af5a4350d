import type { Context } from "@/lib/core/context";
import { leafOf, requireKeyPair } from "@/lib/formats/keystore/entry";
import { toPem } from "@/lib/formats/text/pem";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { writePkcs7 } from "@/lib/formats/x509/pkcs7";
import { requireEntry, unseal } from "../entries/stored-entries";
import { emit } from "../events";
import { inWorker } from "../in-worker";
import { requireStore } from "../stores/find-stores";
import { type ExportedFile, exportedFile } from "./exported-file";
import type { KeyExport, PublicExport } from "./schema";

export async function exportPublicPart(
  ctx: Context,
  name: string,
  alias: string,
  { content, encoding }: PublicExport,
): Promise<ExportedFile> {
  const entry = await requireEntry(ctx.db.read, await requireStore(ctx.db.read, name), alias);
  const asPem = encoding === "pem";
  if (content === "public-key") {
    const spki = Buffer.from(entry.key?.spki ?? leafOf(entry).spki);
    return exportedFile(`${entry.alias}-public`, encoding, asPem ? toPem("PUBLIC KEY", spki) : spki);
  }
  const leaf = leafOf(entry);
  if (content === "certificate")
    return exportedFile(entry.alias, asPem ? "pem" : "cer", asPem ? certificatesToPem([leaf]) : leaf.der);
  return exportedFile(
    `${entry.alias}-chain`,
    asPem ? "pem" : "p7b",
    (asPem ? certificatesToPem : writePkcs7)(entry.chain),
  );
}

/** Nothing leaves until its audit row is on disk. */
export async function exportPrivateKey(
  ctx: Context,
  name: string,
  alias: string,
  { format, password }: KeyExport,
): Promise<ExportedFile> {
  const store = await requireStore(ctx.db.read, name);
  const entry = requireKeyPair(unseal(ctx, await requireEntry(ctx.db.read, store, alias)));
  const content = await inWorker("writePrivateKey", entry.key, format, password);
  const details = { version: store.version, alias: entry.alias, format, encrypted: password !== "" };
  await ctx.db.write((tx) => emit(tx, ctx, "keystore.key_exported", store.name, details));
  return exportedFile(entry.alias, format === "pkcs8-der" ? "der" : "key", content);
}
