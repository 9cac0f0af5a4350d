import { KeysteadError } from "@/lib/core/errors";
import { samePublicKey } from "../keys/public-key";
import { formatName } from "../names/name";
import { type Certificate, titleOf } from "../x509/certificate";
import { Issuers, isIssuedBy, isSelfSigned, mayBeIssuedBy, publicRoots } from "../x509/chain";

export interface ReplyTarget {
  /** The public half of the key that the reply should be for. */
  spki: Buffer;
  /** The store's entries: they may supply issuers, or be what the reply was really for. */
  entries: { alias: string; type: string; chain: Certificate[] }[];
  /** Accept a certificate whose issuer is nowhere to be found. */
  allowIncomplete?: boolean;
  /** End the chain at a signature that cannot be checked, since the portal itself will rely on it. */
  verifiedOnly?: boolean;
}

/** Finds the leaf by its key, and sorts and completes its chain. */
export function chainFromReply(
  reply: Certificate[],
  { spki, entries, allowIncomplete, verifiedOnly }: ReplyTarget,
): Certificate[] {
  const isFor = (key: Buffer) => (certificate: Certificate) => samePublicKey(certificate.spki, key);
  const [leaf] = reply.filter(isFor(spki)).sort((a, b) => b.notAfter.getTime() - a.notAfter.getTime());
  if (!leaf) {
    const owner = entries.find(
      ({ type, chain: [own] }) => type === "key" && own && reply.some(isFor(own.spki)),
    );
    const hint = owner
      ? `It matches the entry "${owner.alias}".`
      : `It is for "${reply.map(titleOf).slice(0, 3).join('", "')}".`;
    throw new KeysteadError("key_mismatch", `This certificate is for a different key. ${hint}`);
  }
  const known = [...reply, ...entries.flatMap(({ chain }) => chain)];
  const chain = new Issuers(known, verifiedOnly ? isIssuedBy : mayBeIssuedBy).chainOf(leaf);
  if (chain.length > 1 || allowIncomplete || isSelfSigned(leaf)) return chain;
  const root = new Issuers(publicRoots()).issuerOf(leaf);
  if (root) return [leaf, root];
  const message = `The certificate's issuer is missing: ${formatName(leaf.issuer)}. Add its certificate to the reply or to the store.`;
  throw new KeysteadError("issuer_missing", message);
}
