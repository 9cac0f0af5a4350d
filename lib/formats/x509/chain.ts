import { rootCertificates } from "node:tls";
import { checkSignature } from "../keys/signatures";
import { limits } from "../limits";
import { canonicalName, isEmptyName, sameName } from "../names/name";
import { decodeBase64 } from "../text/pem";
import { type Certificate, distinctCertificates, readCertificate } from "./certificate";
import { authorityKeyIdOf, subjectKeyIdOf } from "./extensions";

/** Decides trust, so a signature that we cannot check does not count. */
export function isIssuedBy(certificate: Certificate, issuer: Certificate): boolean {
  return (
    sameName(certificate.issuer, issuer.subject) && checkSignature(certificate.der, issuer.spki) === "valid"
  );
}

/** For putting a chain in order, never for trust: one of an unknown key type should hold together too. */
export function mayBeIssuedBy(certificate: Certificate, issuer: Certificate): boolean {
  return (
    sameName(certificate.issuer, issuer.subject) && checkSignature(certificate.der, issuer.spki) !== "invalid"
  );
}

/** Says where a chain ends. Nobody relies on a root's signature on itself, and some old ones use MD2. */
export function isSelfSigned(certificate: Certificate): boolean {
  // One with an empty subject cannot name itself as its issuer.
  if (isEmptyName(certificate.subject)) return checkSignature(certificate.der, certificate.spki) === "valid";
  return mayBeIssuedBy(certificate, certificate);
}

/** Bounds the work for a file of many certificates that share one name. */
const mostCandidates = 8;

/** Certificates in which to look for issuers. Earlier ones are preferred. `isLink` says what counts as an issuer. */
export class Issuers {
  readonly #certificates: Certificate[];
  readonly #isLink: typeof isIssuedBy;
  #bySubject: Map<string, Certificate[]> | undefined;

  constructor(certificates: Certificate[], isLink = isIssuedBy) {
    this.#isLink = isLink;
    this.#certificates = certificates;
  }

  #named(name: Buffer): Certificate[] {
    if (!this.#bySubject) {
      this.#bySubject = new Map();
      for (const certificate of distinctCertificates(this.#certificates)) {
        const subject = canonicalName(certificate.subject);
        if (!this.#bySubject.get(subject)?.push(certificate)) this.#bySubject.set(subject, [certificate]);
      }
    }
    return this.#bySubject.get(canonicalName(name)) ?? [];
  }

  issuerOf(certificate: Certificate, except: Certificate[] = []): Certificate | undefined {
    const keyId = authorityKeyIdOf(certificate);
    const named = this.#named(certificate.issuer).filter(
      ({ sha256 }) => !except.some((used) => used.sha256 === sha256),
    );
    const identified = named.filter((candidate) => keyId && subjectKeyIdOf(candidate)?.equals(keyId));
    return [...identified, ...named]
      .slice(0, mostCandidates)
      .find((candidate) => this.#isLink(certificate, candidate));
  }

  /** From the leaf up, as far as issuers are found. `expected` is the order to keep wherever it holds. */
  chainOf(leaf: Certificate, expected: Certificate[] = []): Certificate[] {
    const chain = [leaf];
    for (let last = leaf; chain.length < limits["certificates in a chain"] && !isSelfSigned(last); ) {
      const next = expected[chain.length - 1];
      const issuer = next && this.#isLink(last, next) ? next : this.issuerOf(last, chain);
      if (!issuer) break;
      chain.push(issuer);
      last = issuer;
    }
    return chain;
  }
}

let roots: Certificate[] | undefined;

/** Mozilla's roots, as Node ships them. A public CA's reply leaves its root out. */
export function publicRoots(): Certificate[] {
  roots ??= rootCertificates
    .flatMap((pem) => decodeBase64(pem.replace(/-----.*?-----/g, "")) ?? [])
    .map(readCertificate);
  return roots;
}
