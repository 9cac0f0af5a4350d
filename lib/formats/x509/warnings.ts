import { keyLabel } from "../keys/key-types";
import { describePublicKey, samePublicKey } from "../keys/public-key";
import { describeSignature } from "../keys/signatures";
import { formatName, sameName } from "../names/name";
import type { Warning } from "../views";
import { type Certificate, titleOf } from "./certificate";
import { Issuers, isIssuedBy, isSelfSigned, mayBeIssuedBy, publicRoots } from "./chain";
import { alternativeNamesOf, isAuthority } from "./extensions";

const soon = 30 * 86_400_000;
const day = (date: Date): string => date.toISOString().slice(0, 10);

export function certificateWarnings(certificate: Certificate, now: Date): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: Warning["code"], fact: string): void => {
    warnings.push({ code, message: `"${titleOf(certificate)}" ${fact}.` });
  };
  const { notBefore, notAfter } = certificate;
  if (notAfter < now) warn("expired", `expired on ${day(notAfter)}`);
  else if (notAfter.getTime() - now.getTime() < soon) warn("expiring", `expires on ${day(notAfter)}`);
  if (notBefore > now) warn("not_yet_valid", `is not valid before ${day(notBefore)}`);

  const key = describePublicKey(certificate.spki);
  if (key.bits !== null && key.bits < (/^[RD]SA/.test(key.algorithm) ? 2048 : 224))
    warn("weak_key", `has a weak key (${keyLabel(key)}), which current programs refuse`);
  if (key.algorithm === "EC" && key.curve === null)
    warn(
      "compatibility",
      "spells out its curve's parameters instead of naming it, which Java and OpenSSL refuse",
    );
  const signature = describeSignature(certificate.der);
  // Nobody relies on a root's signature on itself.
  const isRoot =
    sameName(certificate.subject, certificate.issuer) &&
    (isAuthority(certificate) || certificate.version === 1);
  if (signature.weak && !isRoot)
    warn("weak_signature", `is signed with ${signature.algorithm}, which can be forged`);
  if (!isRoot && !isAuthority(certificate) && alternativeNamesOf(certificate).length === 0)
    warn("no_alternative_names", "has no alternative names, so browsers refuse it for any host");
  return warnings;
}

let publicIssuers: Issuers | undefined;

/** Of a chain that should run from a leaf to its root. Its root may instead be in `trusted`, or be a public one. */
export function chainWarnings(chain: Certificate[], trusted: Issuers): Warning[] {
  const [leaf, ...rest] = chain;
  if (!leaf)
    return [{ code: "no_certificate", message: "This key has no certificate, so no server can use it." }];
  const warnings: Warning[] = [];
  const sorted = new Issuers(rest, mayBeIssuedBy).chainOf(leaf, rest);
  const stray = chain.find((certificate, index) => certificate.sha256 !== sorted[index]?.sha256);
  if (stray) {
    const message = `The chain is out of order: "${titleOf(stray)}" did not issue the certificate before it.`;
    warnings.push({ code: "chain_out_of_order", message });
  }
  const unchecked = sorted.slice(0, -1).find((each, index) => !isIssuedBy(each, sorted[index + 1] ?? each));
  if (unchecked) {
    const message = `Keystead cannot check the signature on "${titleOf(unchecked)}", so it may not be from its stated issuer.`;
    warnings.push({ code: "signature_unchecked", message });
  }
  const top = sorted.at(-1) ?? leaf;
  if (isSelfSigned(top)) return warnings;
  publicIssuers ??= new Issuers(publicRoots());
  const root = trusted.issuerOf(top) ?? publicIssuers.issuerOf(top);
  if (!root || !isSelfSigned(root))
    warnings.push({
      code: "chain_incomplete",
      message: `The chain is incomplete: it lacks ${formatName(top.issuer)}.`,
    });
  return warnings;
}

/** `spki` is the private key's public half, or `undefined` if it could not be worked out. */
export function keyWarnings(spki: Buffer | undefined, leaf: Certificate | undefined): Warning[] {
  if (!spki)
    return [
      { code: "key_unknown", message: "Keystead cannot use this type of key. It keeps the key unchanged." },
    ];
  if (!leaf || samePublicKey(spki, leaf.spki)) return [];
  return [
    {
      code: "key_mismatch",
      message: "The private key does not match the certificate, so every handshake will fail.",
    },
  ];
}
