import { type Element, readEmbedded } from "../asn1/read";
import { replacing, tags, wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { damaged } from "../faults";
import { checkSignature } from "../keys/signatures";
import { type Certificate, readCertificate } from "../x509/certificate";
import { type Extension, extendedKeyUsagesOf, writeExtensions } from "../x509/extensions";
import type { Issuer } from "../x509/issue-certificate";
import { type Reason, reasonCodes, reasonNamed } from "../x509/reasons";
import { extendedKeyUsages } from "../x509/usages";
import { periodFault } from "../x509/validate-path";
import { type CertificateId, hashesOf, namesIssuer, readCertificateId } from "./request";

// RFC 6960 §4.2

export type Status = { state: "good" | "unknown" } | { state: "revoked"; at: Date; reason: Reason | null };

const basicResponse = der.oid("1.3.6.1.5.5.7.48.1.1");
const refusals = { malformedRequest: 1, internalError: 2, tryLater: 3, unauthorized: 6 };

export function writeOcspRefusal(why: keyof typeof refusals): Buffer {
  return der.sequence(der.enumerated(refusals[why]));
}

function writeStatus(status: Status): Buffer {
  if (status.state !== "revoked") return Buffer.of(replacing(status.state === "good" ? 0 : 2), 0);
  const code = reasonCodes[status.reason ?? "unspecified"];
  return der.wrapped(1, der.generalizedTime(status.at), code !== 0 && der.wrapped(0, der.enumerated(code)));
}

export interface OcspAnswers {
  answers: { id: CertificateId; status: Status }[];
  thisUpdate: Date;
  nextUpdate: Date;
  nonce: Extension | undefined;
}

/** Signed by the issuer itself, whose certificate goes along for clients that hold only the root. */
export async function writeOcspResponse(
  contents: OcspAnswers,
  { certificate, signer }: Issuer,
): Promise<Buffer> {
  const now = der.generalizedTime(contents.thisUpdate);
  const until = der.wrapped(0, der.generalizedTime(contents.nextUpdate));
  const body = der.sequence(
    der.wrapped(2, der.octetString(hashesOf(certificate).keyHash)),
    now,
    der.sequenceOf(
      contents.answers.map(({ id, status }) => der.sequence(id.der, writeStatus(status), now, until)),
    ),
    contents.nonce && der.wrapped(1, writeExtensions([contents.nonce])),
  );
  const signed = der.sequence(
    readEmbedded(await signer.signAside(body)).content,
    der.wrapped(0, der.sequence(certificate.der)),
  );
  return der.sequence(
    der.enumerated(0),
    der.wrapped(0, der.sequence(basicResponse, der.octetString(signed))),
  );
}

/** §4.2.2.2: the issuer signs, or a responder that it has certified for this purpose. */
function isAuthentic(signed: Element, issuer: Certificate, now: Date): boolean {
  const isDelegate = (responder: Certificate): boolean =>
    extendedKeyUsagesOf(responder)?.includes(extendedKeyUsages.OCSPSigning) === true &&
    !periodFault([responder], now) &&
    checkSignature(responder.der, issuer.spki) === "valid";
  const enclosed = signed.find(wrapping(0))?.at(0).children.slice(0, 8) ?? [];
  return [issuer, ...enclosed.map(({ raw }) => readCertificate(raw)).filter(isDelegate)].some(
    ({ spki }) => checkSignature(signed.raw, spki) === "valid",
  );
}

function readStatus(status: Element): Status {
  if (status.tag !== wrapping(1)) return { state: status.tag === replacing(0) ? "good" : "unknown" };
  const code = status.find(wrapping(0))?.at(0).number() ?? 0;
  return { state: "revoked", at: status.at(0).time(), reason: reasonNamed(code) ?? null };
}

/** What an authentic response says of one certificate. Whether it is recent enough is the caller's to judge. */
export function readOcspResponse(
  bytes: Buffer,
  { certificate, issuer, now }: { certificate: Certificate; issuer: Certificate; now: Date },
): { status: Status; thisUpdate: Date; nextUpdate: Date | null } {
  const response = readEmbedded(bytes).expect(tags.sequence);
  const code = response.at(0).expect(tags.enumerated).number();
  if (code !== 0) throw damaged(`the responder refused with status ${code}`);
  const signed = readEmbedded(response.at(1).at(0).at(1).octets());
  if (!isAuthentic(signed, issuer, now))
    throw damaged("the answer is not signed by the issuer or its responder");
  const answer = signed
    .at(0)
    .find(tags.sequence)
    ?.children.find((each) => {
      const id = readCertificateId(each.at(0));
      return id.serial === certificate.serial && namesIssuer(id, issuer);
    });
  if (!answer) throw damaged("the answer is about another certificate");
  return {
    status: readStatus(answer.at(1)),
    thisUpdate: answer.at(2).time(),
    nextUpdate: answer.find(wrapping(0))?.at(0).time() ?? null,
  };
}
