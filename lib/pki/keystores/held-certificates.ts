// The keystores' answers to questions about certificates. Only each store's newest version counts.

import type { Prisma, Reader } from "@/lib/core/database/database";
import { nameKey } from "@/lib/core/text";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { CertificateFilter, CertificateHolder, ReadUsages } from "@/lib/pki/inventory";
import { findStoredCertificates } from "@/lib/pki/inventory";
import type { Place } from "@/lib/pki/inventory/schema";

const withLink = (link: Prisma.ChainLinkWhereInput): CertificateFilter => ({ links: { some: link } });

export const keystoresAsHolder: CertificateHolder = {
  listed: [withLink({ entry: { removedIn: null } })],
  roles: {
    own: withLink({ position: 0, entry: { type: "key", removedIn: null } }),
    issuer: withLink({ position: { gt: 0 }, entry: { removedIn: null } }),
    trusted: withLink({ entry: { type: "trusted", removedIn: null } }),
  },
  unused: { links: { none: {} } },
  found: (word) => withLink({ entry: { removedIn: null, OR: [word, { keystore: word }] } }),
};

export const readPlaces: ReadUsages = async (db, fingerprints) => {
  const links = await db.chainLink.findMany({
    where: { sha256: { in: fingerprints }, entry: { removedIn: null } },
    select: {
      sha256: true,
      position: true,
      entry: { select: { alias: true, type: true, keystore: { select: { name: true } } } },
    },
  });
  return (sha256) => ({
    places: links
      .filter((link) => link.sha256 === sha256)
      .map(
        ({ position, entry }): Place => ({
          keystore: entry.keystore.name,
          alias: entry.alias,
          role: entry.type === "trusted" ? "trusted" : position === 0 ? "own" : "issuer",
        }),
      )
      .sort((a, b) => a.keystore.localeCompare(b.keystore) || a.alias.localeCompare(b.alias)),
  });
};

export function readTruststore(db: Reader, name: string): Promise<Certificate[]> {
  const entry = { removedIn: null, type: "trusted", keystore: { nameKey: nameKey(name) } };
  return findStoredCertificates(db, withLink({ entry }));
}
