import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { searchText } from "@/lib/core/text";
import { storable } from "@/lib/formats/text/storable";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { currentAtAuthorities, withRenewals } from "@/lib/pki/authorities";
import type { CertificateFilter } from "@/lib/pki/inventory";
import { findRevocations, findStoredCertificates } from "@/lib/pki/inventory";
import { findNeighbours } from "@/lib/pki/keystores";
import type { RelatedCertificate } from "./recipient-status";

type Placed = Omit<RelatedCertificate, "revoked">;

function namesakesOf(recipient: Certificate): CertificateFilter {
  return { search: { startsWith: searchText(storable(titleOf(recipient))) } };
}

/** A host that sent a request keeps its key to itself, so its certificate is in no store. */
async function atAuthorities(db: Reader, recipient: Certificate): Promise<Placed[]> {
  const renewal = (await withRenewals(db, recipient.sha256)).slice(1).at(-1)?.sha256 ?? "";
  const certificates = await findStoredCertificates(db, {
    OR: [{ sha256: renewal }, { ...namesakesOf(recipient), ...currentAtAuthorities }],
  });
  return certificates.map((certificate) => ({
    certificate,
    place: certificate.sha256 === renewal ? "renewal" : "elsewhere",
  }));
}

export async function relatedCertificatesOf(
  db: Reader,
  ctx: Context,
  recipient: Certificate,
): Promise<RelatedCertificate[]> {
  const found = [
    ...(await findNeighbours(db, recipient.sha256, namesakesOf(recipient))),
    ...(await atAuthorities(db, recipient)),
  ];
  const revoked = await findRevocations(
    db,
    ctx,
    found.map(({ certificate }) => certificate),
  );
  return found.map((each) => ({ ...each, revoked: revoked(each.certificate).length > 0 }));
}
