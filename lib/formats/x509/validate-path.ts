import { unlessDamaged } from "../faults";
import { describeSignature } from "../keys/signatures";
import { formatName } from "../names/name";
import { type Certificate, titleOf } from "./certificate";
import { Issuers, isIssuedBy, mayBeIssuedBy } from "./chain";
import {
  allowsKeyUsage,
  allowsPurpose,
  extensionOids,
  isAuthority,
  type Purpose,
  pathLengthOf,
} from "./extensions";
import { formatGeneralName } from "./general-names";
import { forbiddenName } from "./name-constraints";

/** Why a certificate is refused. The message is a sentence for people. */
export interface PathFault {
  code: "untrusted" | "expired" | "not_yet_valid" | "wrong_usage" | "revoked" | "status_unknown";
  message: string;
}

export interface Trust {
  /** Roots, subordinate CAs or pinned certificates: a path ends at the first of them. */
  anchors: Certificate[];
  /** Issuers that the peer need not send. */
  intermediates?: Certificate[];
}

const MAX_PATH_LENGTH = 8;
const understood: string[] = [...Object.values(extensionOids), "2.5.29.32"];

const untrusted = (message: string): PathFault => ({ code: "untrusted", message });

export function periodFault(path: Certificate[], now: Date): PathFault | undefined {
  const day = (date: Date): string => `${date.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  for (const each of path) {
    if (each.notAfter < now)
      return { code: "expired", message: `"${titleOf(each)}" expired on ${day(each.notAfter)}.` };
    if (each.notBefore > now)
      return {
        code: "not_yet_valid",
        message: `"${titleOf(each)}" is not valid before ${day(each.notBefore)}.`,
      };
  }
  return undefined;
}

export function usageFault(path: Certificate[], purpose: Purpose): PathFault | undefined {
  const [leaf] = path;
  const signs = leaf && (purpose === "serverAuth" || allowsKeyUsage(leaf, "digitalSignature"));
  const unfit = signs ? path.find((each) => !allowsPurpose(each, purpose)) : leaf;
  const role = purpose === "serverAuth" ? "server" : "client";
  return unfit && { code: "wrong_usage", message: `"${titleOf(unfit)}" may not be used by a TLS ${role}.` };
}

/** RFC 5280 §6.1, without policies. `below` runs from the leaf up to the certificate that `issuer` signed. */
function linkFault(issuer: Certificate, signed: Certificate, below: Certificate[]): string | undefined {
  const [issuerTitle, title] = [titleOf(issuer), titleOf(signed)];
  if (!isIssuedBy(signed, issuer) || describeSignature(signed.der).weak)
    return `The signature on "${title}" is too weak, or of an unknown kind.`;
  if (signed.extensions.some(({ oid, critical }) => critical && !understood.includes(oid)))
    return `"${title}" has a critical extension that Keystead does not know.`;
  if (!isAuthority(issuer) || !allowsKeyUsage(issuer, "keyCertSign"))
    return `"${issuerTitle}" is no CA, yet it signed "${title}".`;
  if (below.length - 1 > (pathLengthOf(issuer) ?? MAX_PATH_LENGTH))
    return `The chain is longer than "${issuerTitle}" allows.`;
  const name = below.map((each) => forbiddenName(each, issuer)).find(Boolean);
  return name && `"${issuerTitle}" may not certify ${formatGeneralName(name)}.`;
}

function walk(
  [leaf, ...sent]: Certificate[],
  { anchors, intermediates = [] }: Trust,
): Certificate[] | PathFault {
  if (!leaf) return untrusted("There is no certificate.");
  // Of an authority's certificates for one key, the one that lasts longest.
  const lasting = anchors.toSorted((a, b) => b.notAfter.getTime() - a.notAfter.getTime());
  // These are candidates. `linkFault` decides, and can then name the cause.
  const issuers = new Issuers([...lasting, ...intermediates, ...sent], mayBeIssuedBy);
  const trusted = new Set(anchors.map(({ sha256 }) => sha256));
  const path = [leaf];
  for (let last = leaf; !trusted.has(last.sha256); ) {
    const issuer = path.length < MAX_PATH_LENGTH ? issuers.issuerOf(last, path) : undefined;
    if (!issuer)
      return untrusted(`"${titleOf(leaf)}" comes from ${formatName(last.issuer)}, which is not trusted.`);
    const fault = linkFault(issuer, last, path);
    if (fault) return untrusted(fault);
    path.push(issuer);
    last = issuer;
  }
  return path;
}

/** The path from a peer's certificate to an anchor. Its period, usage and revocation are checked apart. */
export function findPath(presented: Certificate[], trust: Trust): Certificate[] | PathFault {
  return unlessDamaged(() => walk(presented, trust)) ?? untrusted("A certificate in the chain is malformed.");
}
