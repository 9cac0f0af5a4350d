import type { Prisma, Reader } from "@/lib/core/database/database";
import { searchText } from "@/lib/core/text";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { withRenewals } from "@/lib/pki/authorities/certificates/renewals";
import { findRevocations } from "@/lib/pki/inventory/revocations";
import { storable } from "@/lib/pki/keystores/entries/new-entry";
import { toCertificate } from "@/lib/pki/keystores/entries/stored-entries";
import type { RelatedCertificate } from "./recipient-status";

type Placed = Omit<RelatedCertificate, "revoked">;

function namesakesOf(recipient: Certificate): Prisma.CertificateWhereInput {
  return { search: { startsWith: searchText(storable(titleOf(recipient))) } };
}

/** What stands where the recipient once stood, and whatever bears its name. */
async function inStores(db: Reader, recipient: Certificate): Promise<Placed[]> {
  const place = { keystoreId: true, alias: true } as const;
  const places = await db.keystoreEntry.findMany({
    where: { chain: { some: { sha256: recipient.sha256, position: 0 } } },
    select: place,
    distinct: ["keystoreId", "alias"],
  });
  const links = await db.chainLink.findMany({
    where: {
      entry: { removedIn: null },
      OR: [{ certificate: namesakesOf(recipient) }, ...places.map((entry) => ({ position: 0, entry }))],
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

/** A host that sent a request keeps its key to itself, so its certificate is in no store. */
async function atAuthorities(db: Reader, recipient: Certificate): Promise<Placed[]> {
  const renewal = (await withRenewals(db, recipient.sha256)).slice(1).at(-1)?.sha256 ?? "";
  const isCurrent = { OR: [{ issuances: { some: { renewedAs: null } } }, { authorities: { some: {} } }] };
  const rows = await db.certificate.findMany({
    where: { OR: [{ sha256: renewal }, { ...namesakesOf(recipient), ...isCurrent }] },
    select: { sha256: true, der: true },
  });
  return rows.map((row) => ({
    certificate: toCertificate(row),
    place: row.sha256 === renewal ? "renewal" : "elsewhere",
  }));
}

export async function relatedCertificatesOf(
  db: Reader,
  recipient: Certificate,
): Promise<RelatedCertificate[]> {
  const found = [...(await inStores(db, recipient)), ...(await atAuthorities(db, recipient))];
  const revoked = await findRevocations(
    db,
    found.map(({ certificate }) => certificate),
  );
  return found.map((each) => ({ ...each, revoked: revoked(each.certificate).length > 0 }));
}
