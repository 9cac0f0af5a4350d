import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { searchText } from "@/lib/core/text";
import { distinctCertificates } from "@/lib/formats/x509/certificate";
import { insertCertificates } from "@/lib/pki/inventory";
import type { Provenance } from "./key-origin";
import type { NewEntry } from "./new-entry";
import { placeOfKey } from "./stored-entries";

export async function insertEntries(
  tx: Transaction,
  ctx: Context,
  keystoreId: string,
  addedIn: number,
  entries: (NewEntry & Provenance)[],
): Promise<void> {
  const keys: Rows.KeystoreKey[] = [];
  function keyIdOf({ key }: NewEntry): string | null {
    if (!key || "id" in key) return key?.id ?? null;
    const id = newId();
    const sealedKey = ctx.sealer.seal(placeOfKey(id), key.bytes);
    keys.push({
      id,
      keystoreId,
      sealedKey,
      spki: key.spki && new Uint8Array(key.spki),
      secretAlgorithm: key.secretAlgorithm,
    });
    return id;
  }
  const links: Rows.ChainLink[] = [];
  const rows = entries.map((entry) => {
    const { alias, type, createdAt = ctx.clock.now(), chain, keyOrigin, succeeds } = entry;
    const id = newId();
    links.push(...chain.map(({ sha256 }, position) => ({ entryId: id, position, sha256 })));
    return {
      id,
      keystoreId,
      addedIn,
      alias,
      type,
      createdAt,
      keyId: keyIdOf(entry),
      keyOrigin,
      succeeds,
      search: searchText(alias),
    };
  });
  await insertCertificates(tx, distinctCertificates(entries.flatMap(({ chain }) => chain)));
  await tx.keystoreKey.createMany({ data: keys });
  await tx.keystoreEntry.createMany({ data: rows });
  await tx.chainLink.createMany({ data: links });
}
