import { readEmbedded } from "../asn1/read";
import { tags, wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import type { Signer } from "../keys/signatures";
import { toPem } from "../text/pem";
import { readExtensions, writeExtensions } from "./extensions";
import { checkedIdentity, type Identity } from "./identity";

/** A certificate signing request (RFC 2986). */
export interface Request extends Identity {
  der: Buffer;
  spki: Buffer;
}

const extensionRequestOid = "1.2.840.113549.1.9.14";
const microsoftExtensionRequestOid = "1.3.6.1.4.1.311.2.1.14";

export function readRequest(bytes: Buffer): Request {
  const signed = readEmbedded(bytes);
  const body = signed.at(0);
  const attributes = body.find(wrapping(0))?.children ?? [];
  return {
    der: signed.raw,
    subject: body.at(1).expect(tags.sequence).raw,
    spki: body.at(2).expect(tags.sequence).raw,
    extensions: attributes
      .filter((attribute) =>
        [extensionRequestOid, microsoftExtensionRequestOid].includes(attribute.at(0).oid()),
      )
      .flatMap((attribute) => readExtensions(attribute.at(1).children[0])),
  };
}

export function requestPem(identity: Identity, signer: Signer): string {
  const { subject, extensions } = checkedIdentity(identity);
  const attribute =
    extensions.length > 0 && der.sequence(der.oid(extensionRequestOid), der.set(writeExtensions(extensions)));
  const body = der.sequence(der.integer(0), subject, signer.spki, der.wrapped(0, attribute));
  return toPem("CERTIFICATE REQUEST", signer.sign(body));
}
