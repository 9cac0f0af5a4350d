import { type Element, readEmbedded } from "../asn1/read";
import { tags, wrapping } from "../asn1/tags";
import type { Name } from "../names/name";
import { decodeExtension, type Extension, extensionOids, readExtensions } from "./extensions";
import { type Reason, reasonNamed } from "./reasons";

export interface Revocation {
  serial: string;
  at: Date;
  reason: Reason | null;
}

export interface Crl {
  der: Buffer;
  issuer: Name;
  thisUpdate: Date;
  nextUpdate: Date | null;
  revoked: Revocation[];
  extensions: Extension[];
}

export function isTime({ tag }: Element): boolean {
  return tag === tags.utcTime || tag === tags.generalizedTime;
}

function readRevocation(entry: Element): Revocation {
  const reason = readExtensions(entry.children[2]).find(({ oid }) => oid === extensionOids.reasonCode);
  return {
    serial: entry.at(0).magnitude().toString("hex"),
    at: entry.at(1).time(),
    reason: (reason && reasonNamed(readEmbedded(reason.value).number())) ?? null,
  };
}

/** RFC 5280 §5.2.3. A version 1 CRL has none. */
export function crlNumberOf(crl: Crl): bigint | undefined {
  return decodeExtension(crl, extensionOids.crlNumber, (value) =>
    BigInt(`0x0${value.magnitude().toString("hex")}`),
  );
}

/** RFC 5280 §5.1. */
export function readCrl(bytes: Buffer): Crl {
  const signed = readEmbedded(bytes);
  const body = signed.at(0);
  const first = body.at(0).tag === tags.integer ? 1 : 0;
  const optional = body.children.slice(first + 3);
  return {
    der: signed.raw,
    issuer: body.at(first + 1).raw,
    thisUpdate: body.at(first + 2).time(),
    nextUpdate: optional.find(isTime)?.time() ?? null,
    revoked: optional.find(({ tag }) => tag === tags.sequence)?.children.map(readRevocation) ?? [],
    extensions: readExtensions(body.find(wrapping(0))?.at(0)),
  };
}
