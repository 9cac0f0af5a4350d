import { after, DAY } from "@/lib/core/clock";
import { samePublicKey } from "@/lib/formats/keys/public-key";
import { sameName } from "@/lib/formats/names/name";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import type { RecipientStatus } from "./schema";

const SOON = 30 * DAY;

/** A certificate of the inventory that may be the recipient's or have followed it. */
export interface RelatedCertificate {
  certificate: Certificate;
  /** It is the recipient's latest renewal, in an entry that once held the recipient, or at least in such a store. */
  place: "renewal" | "same entry" | "same store" | "elsewhere";
  revoked: boolean;
}

function latest(relatives: RelatedCertificate[]): Certificate | undefined {
  return relatives.map(({ certificate }) => certificate).sort((a, b) => +b.notAfter - +a.notAfter)[0];
}

/** Whether a value for `recipient` will go on being readable. Only the key counts: a renewal that keeps it is fine. */
export function recipientStatusOf(
  recipient: Certificate,
  relatives: RelatedCertificate[],
  now: Date,
): RecipientStatus {
  const hasSameKey = ({ certificate }: RelatedCertificate): boolean =>
    samePublicKey(certificate.spki, recipient.spki);
  const valid = relatives.filter(({ revoked }) => !revoked);
  const held = latest(valid.filter(hasSameKey));

  function replaces({ certificate, place }: RelatedCertificate): boolean {
    if (place === "renewal" || place === "same entry") return true;
    if (!sameName(certificate.subject, recipient.subject) || titleOf(certificate) !== titleOf(recipient))
      return false;
    if (!held) return true;
    // A new key waits beside the old one under a self-signed certificate, until the CA has replied.
    return place === "same store" && !isSelfSigned(certificate) && certificate.notBefore > held.notBefore;
  }

  const successor = latest(valid.filter((relative) => !hasSameKey(relative) && replaces(relative)));
  const { notAfter } = held ?? recipient;
  const expiresAt = notAfter.toISOString();
  if (successor) return { state: "rekeyed", expiresAt, successor: successor.sha256 };
  if (!held) return { state: relatives.some(hasSameKey) ? "revoked" : "removed", expiresAt, successor: null };
  const state = notAfter < now ? "expired" : notAfter < after(now, SOON) ? "expiring" : "current";
  return { state, expiresAt, successor: held.sha256 };
}
