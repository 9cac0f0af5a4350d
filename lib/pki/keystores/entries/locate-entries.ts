import type { Prisma, Reader } from "@/lib/core/database/database";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { CertificateFilter } from "@/lib/pki/inventory";
import { toCertificate } from "@/lib/pki/inventory";

/** Whether any version of any store has this certificate's private key. */
export async function holdsKeyOf(db: Reader, { spki }: Certificate): Promise<boolean> {
  return (await db.keystoreKey.count({ where: { spki: new Uint8Array(spki) } })) > 0;
}

/** The key pairs whose own certificate this is. */
export async function findKeyPairsWith(
  db: Reader,
  sha256: string,
): Promise<{ keystore: string; alias: string }[]> {
  const where = { type: "key", removedIn: null, chain: { some: { position: 0, sha256 } } };
  const entries = await db.keystoreEntry.findMany({ where, include: { keystore: true } });
  return entries.map(({ keystore, alias }) => ({ keystore: keystore.name, alias }));
}

/** The fingerprint of each of these entries' own certificate. */
export async function fingerprintsOfEntries(
  db: Reader,
  entry: Prisma.KeystoreEntryWhereInput,
): Promise<string[]> {
  const links = await db.chainLink.findMany({ where: { position: 0, entry } });
  return [...new Set(links.map(({ sha256 }) => sha256))];
}

export interface Neighbour {
  certificate: Certificate;
  place: "same entry" | "same store" | "elsewhere";
}

/** The certificates that now stand where this one once stood, and those in any store that match `others`. */
export async function findNeighbours(
  db: Reader,
  sha256: string,
  others: CertificateFilter,
): Promise<Neighbour[]> {
  const place = { keystoreId: true, alias: true } as const;
  const places = await db.keystoreEntry.findMany({
    where: { chain: { some: { sha256, position: 0 } } },
    select: place,
    distinct: ["keystoreId", "alias"],
  });
  const links = await db.chainLink.findMany({
    where: {
      entry: { removedIn: null },
      OR: [{ certificate: others }, ...places.map((entry) => ({ position: 0, entry }))],
    },
    select: { position: true, entry: { select: place }, certificate: { select: { der: true } } },
  });
  return links.map(({ position, entry, certificate }) => {
    const inStore = places.filter(({ keystoreId }) => position === 0 && keystoreId === entry.keystoreId);
    const isSameEntry = inStore.some(({ alias }) => alias === entry.alias);
    return {
      certificate: toCertificate(certificate),
      place: isSameEntry ? "same entry" : inStore.length > 0 ? "same store" : "elsewhere",
    };
  });
}
