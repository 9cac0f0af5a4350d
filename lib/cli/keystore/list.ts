import { KeysteadError } from "@/lib/core/errors";
import { type FileEntry, findEntry } from "@/lib/formats/keystore/entry";
import { formatNames, reportedFormat } from "@/lib/formats/keystore/formats";
import { formatName } from "@/lib/formats/names/name";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { summariseCertificate } from "@/lib/formats/x509/describe";
import { printJson, printLines, table } from "../terminal/print";
import { openStore } from "./store-file";

export interface ListFlags {
  keystore?: string;
  password?: string;
  storepass?: string;
  alias?: string;
  json?: boolean;
  verbose?: boolean;
  rfc?: boolean;
}

function row({ alias, type, chain: [leaf] }: FileEntry): string[] {
  if (!leaf) return [alias, type];
  const expiry = leaf.notAfter.toISOString().slice(0, 10);
  return [alias, type, leaf.notAfter < new Date() ? `${expiry} (expired)` : expiry, formatName(leaf.subject)];
}

export async function list(argument: string | undefined, flags: ListFlags): Promise<void> {
  const file = argument ?? flags.keystore;
  if (file === undefined) throw new KeysteadError("invalid_input", "Name the keystore to list.");
  const store = await openStore(file, {
    flag: "--password",
    value: flags.password ?? flags.storepass,
    piped: !argument,
  });
  const entries = flags.alias === undefined ? store.entries : [findEntry(store.entries, flags.alias)];
  if (flags.json) {
    const listed = entries.map(({ alias, type, chain }) => ({
      alias,
      type,
      chain: chain.map(summariseCertificate),
    }));
    return printJson({ format: reportedFormat(store.format), entries: listed, warnings: store.warnings });
  }
  const count = store.entries.length;
  printLines([
    `${formatNames[store.format]} keystore with ${count} ${count === 1 ? "entry" : "entries"}`,
    "",
  ]);
  if (flags.rfc)
    return printLines(
      entries.flatMap(({ alias, chain }) => [
        `Alias name: ${alias}`,
        ...certificatesToPem(chain).split("\n"),
      ]),
    );
  if (!flags.verbose)
    return printLines(table([["ALIAS", "TYPE", "EXPIRES", "SUBJECT"], ...entries.map(row)]));
  const [{ examineEntries }, { renderItems }] = await Promise.all([
    import("@/lib/formats/files/examine-file"),
    import("./render"),
  ]);
  const items = examineEntries(store.entries, [store.password ?? ""], new Date());
  printLines(
    renderItems(items.filter(({ alias }) => flags.alias === undefined || alias === entries[0]?.alias)),
  );
}
