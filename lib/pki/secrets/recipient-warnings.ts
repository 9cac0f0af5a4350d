import { readEmbedded } from "@/lib/formats/asn1/read";
import { unlessDamaged } from "@/lib/formats/faults";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import type { Warning } from "@/lib/formats/views";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { extensionOids, namedBits } from "@/lib/formats/x509/extensions";
import { type KeyUsage, keyUsages } from "@/lib/formats/x509/usages";
import { certificateWarnings } from "@/lib/formats/x509/warnings";

const relevant: Warning["code"][] = ["expired", "expiring", "not_yet_valid", "weak_key"];

/** RFC 5280 §4.2.1.3. Many EC certificates say keyEncipherment too, and mean the same. */
function usageWarnings(certificate: Certificate): Warning[] {
  const extension = certificate.extensions.find(({ oid }) => oid === extensionOids.keyUsage);
  const usages = extension && unlessDamaged(() => namedBits(readEmbedded(extension.value).bits(), keyUsages));
  const needed: KeyUsage =
    describePublicKey(certificate.spki).algorithm === "EC" ? "keyAgreement" : "keyEncipherment";
  if (!usages || usages.includes(needed) || usages.includes("keyEncipherment")) return [];
  const message = `"${titleOf(certificate)}" is not meant for encryption: its key usage (${usages.join(", ")}) lacks ${needed}.`;
  return [{ code: "usage_unfit", message }];
}

/** None of these stops the private key from decrypting. */
export function recipientWarnings(certificate: Certificate, now: Date): Warning[] {
  const general = certificateWarnings(certificate, now).filter(({ code }) => relevant.includes(code));
  return [...general, ...usageWarnings(certificate)];
}
