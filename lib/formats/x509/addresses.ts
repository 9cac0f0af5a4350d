import type { Element } from "../asn1/read";
import { replacing, wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { accessMethods, decodeExtension, type Extended, type Extension, extensionOids } from "./extensions";

/** Where a certificate's issuer, and news of its revocation, can be fetched. */
export interface IssuerAddresses {
  certificate: string;
  crl: string;
  ocsp: string;
}

const URI = replacing(6);
const uri = (address: string): Buffer => der.element(URI, Buffer.from(address));

/** RFC 5280 §4.2.1.13 and §4.2.2.1 */
export function addressExtensions({ certificate, crl, ocsp }: IssuerAddresses): Extension[] {
  return [
    {
      oid: extensionOids.crlDistributionPoints,
      critical: false,
      value: der.sequence(der.sequence(der.wrapped(0, der.wrapped(0, uri(crl))))),
    },
    {
      oid: extensionOids.authorityInfoAccess,
      critical: false,
      value: der.sequence(
        der.sequence(der.oid(accessMethods.ocsp), uri(ocsp)),
        der.sequence(der.oid(accessMethods.caIssuers), uri(certificate)),
      ),
    },
  ];
}

function webAddresses(names: Element[]): string[] {
  return names
    .filter(({ tag }) => tag === URI)
    .map(({ content }) => content.toString("latin1"))
    .filter((address) => /^https?:\/\//i.test(address) && URL.canParse(address));
}

/** Of a DistributionPoint or an IssuingDistributionPoint, which begin alike. */
export function pointAddresses(point: Element): string[] {
  return webAddresses(point.find(wrapping(0))?.find(wrapping(0))?.children ?? []);
}

export function crlAddressesOf(from: Extended): string[] {
  const read = (points: Element): string[] => points.children.flatMap(pointAddresses);
  return decodeExtension(from, extensionOids.crlDistributionPoints, read) ?? [];
}

export function ocspAddressesOf(from: Extended): string[] {
  const read = ({ children }: Element): string[] =>
    webAddresses(children.filter((way) => way.at(0).oid() === accessMethods.ocsp).map((way) => way.at(1)));
  return decodeExtension(from, extensionOids.authorityInfoAccess, read) ?? [];
}
