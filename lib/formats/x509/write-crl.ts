import * as der from "../asn1/write";
import type { Revocation } from "./crl";
import { extensionOids, writeExtensions } from "./extensions";
import { authorityKeyExtension, type Issuer } from "./issue-certificate";
import { type Reason, reasonCodes } from "./reasons";

/** RFC 5280 §5.3.1: an unspecified reason is left out. */
const entryExtensions = new Map(
  Object.entries(reasonCodes)
    .filter(([, code]) => code !== 0)
    .map(([name, code]) => [
      name as Reason,
      writeExtensions([{ oid: extensionOids.reasonCode, critical: false, value: der.enumerated(code) }]),
    ]),
);

/** A long list is encoded in parts, so that other work can run between them. */
export function writeCrlEntries(revocations: Revocation[]): Buffer {
  return Buffer.concat(
    revocations.map(({ serial, at, reason }) =>
      der.sequence(
        der.integer(Buffer.from(serial, "hex")),
        der.time(at),
        reason !== null && entryExtensions.get(reason),
      ),
    ),
  );
}

export interface CrlContents {
  number: bigint;
  thisUpdate: Date;
  nextUpdate: Date;
  /** From `writeCrlEntries`. */
  entries: Buffer[];
}

/** RFC 5280 §5.1 */
export function writeCrl({ number, thisUpdate, nextUpdate, entries }: CrlContents, issuer: Issuer): Buffer {
  const extensions = [
    authorityKeyExtension(issuer),
    { oid: extensionOids.crlNumber, critical: false, value: der.integer(number) },
  ];
  return issuer.signer.sign(
    der.sequence(
      der.integer(1),
      issuer.signer.algorithm,
      issuer.certificate.subject,
      der.time(thisUpdate),
      der.time(nextUpdate),
      entries.some((part) => part.length > 0) && der.sequenceOf(entries),
      der.wrapped(0, writeExtensions(extensions)),
    ),
  );
}
