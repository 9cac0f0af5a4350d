import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { searchText } from "@/lib/core/text";
import { formatName } from "@/lib/formats/names/name";
import { colonHex } from "@/lib/formats/text/hex";
import { type Certificate, distinctCertificates, titleOf } from "@/lib/formats/x509/certificate";
import { alternativeNamesOf } from "@/lib/formats/x509/extensions";
import type { Provenance } from "./key-origin";
import { type NewEntry, storable } from "./new-entry";
import { placeOfKey } from "./stored-entries";

function wordsOf(certificate: Certificate): string {
  const { subject, issuer, serial, sha256 } = certificate;
  const names = [
    titleOf(certificate),
    formatName(subject),
    formatName(issuer),
    ...alternativeNamesOf(certificate),
  ];
  return searchText(storable([...names, serial, sha256, colonHex(sha256)].join(" ")));
}

export function certificateRow(certificate: Certificate): Omit<Rows.Certificate, "remindedDays"> {
  return {
    sha256: certificate.sha256,
    der: new Uint8Array(certificate.der),
    // The column only sorts, and a certificate can state a year that PostgreSQL lacks.
    notAfter: new Date(Math.min(Math.max(certificate.notAfter.getTime(), 0), Date.UTC(9999, 11, 31))),
    search: wordsOf(certificate),
  };
}

export async function insertCertificates(tx: Transaction, certificates: Certificate[]): Promise<void> {
  const present = await tx.certificate.findMany({
    where: { sha256: { in: certificates.map(({ sha256 }) => sha256) } },
    select: { sha256: true },
  });
  const known = new Set(present.map(({ sha256 }) => sha256));
  const data = certificates.filter(({ sha256 }) => !known.has(sha256)).map(certificateRow);
  await tx.certificate.createMany({ data });
}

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
