import { readEmbedded } from "@/lib/formats/asn1/read";
import { replacing } from "@/lib/formats/asn1/tags";
import { damaged } from "@/lib/formats/faults";
import { readCrlFile } from "@/lib/formats/files/read-objects";
import { checkSignature } from "@/lib/formats/keys/signatures";
import { sameName } from "@/lib/formats/names/name";
import { pointAddresses } from "@/lib/formats/x509/addresses";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { allowsKeyUsage, type Extension } from "@/lib/formats/x509/extensions";

export interface ExternalCrl {
  thisUpdate: Date;
  nextUpdate: Date | null;
  serials: Set<string>;
  /** The kind of certificate that this CRL does not cover. */
  omits: "authorities" | "holders" | undefined;
}

const ISSUING_POINT = "2.5.29.28";

/** RFC 5280 §5.2.5. A CRL for only some reasons, or for other issuers, cannot vouch for a certificate. */
function omittedBy({ value }: Extension, address: string): ExternalCrl["omits"] {
  const point = readEmbedded(value);
  const named = pointAddresses(point);
  if ([3, 4, 5].some((part) => point.find(replacing(part))) || (named.length > 0 && !named.includes(address)))
    throw damaged("the CRL covers only other certificates or reasons");
  if (point.find(replacing(1))?.boolean()) return "authorities";
  return point.find(replacing(2))?.boolean() ? "holders" : undefined;
}

/** Runs in a worker. */
export function readExternalCrl(bytes: Buffer, address: string, issuer: Certificate): ExternalCrl {
  const crl = readCrlFile(bytes);
  const isAuthentic =
    sameName(crl.issuer, issuer.subject) && checkSignature(crl.der, issuer.spki) === "valid";
  if (!isAuthentic || !allowsKeyUsage(issuer, "cRLSign"))
    throw damaged("the CRL is not signed by the issuer");
  if (crl.extensions.some(({ oid, critical }) => critical && oid !== ISSUING_POINT))
    throw damaged("the CRL is not a complete one");
  const point = crl.extensions.find(({ oid }) => oid === ISSUING_POINT);
  return {
    thisUpdate: crl.thisUpdate,
    nextUpdate: crl.nextUpdate,
    serials: new Set(crl.revoked.map(({ serial }) => serial)),
    omits: point && omittedBy(point, address),
  };
}
