import { samePublicKey } from "../keys/public-key";
import { limits, requireWithin } from "../limits";
import type { Certificate } from "../x509/certificate";
import { Issuers, mayBeIssuedBy } from "../x509/chain";
import { aliasDispenser, type FileEntry, normaliseAlias } from "./entry";
import type { Bag, CertificateBag, KeyBag } from "./pkcs12-bags";

interface Options {
  /** The public half of a key, for one that no attribute ties to its certificate. */
  publicKeyOf(bag: KeyBag): Buffer | undefined;
  /** The alias for an entry that has none. */
  nameFor(leaf: Certificate | undefined): string;
}

/** Turns loose keys and certificates into entries. Every certificate ends up in a chain or in an entry of its own. */
export function groupBags(bags: Bag[], { publicKeyOf, nameFor }: Options): FileEntry[] {
  const certificateBags = bags.filter((bag) => bag.type === "certificate");
  const keyBags = bags.filter((bag) => bag.type === "key");
  requireWithin("entries in a file", keyBags.length);
  const certificates = certificateBags.map((bag) => bag.certificate);
  const issuers = new Issuers(certificates, mayBeIssuedBy);

  function leafIndexOf(key: KeyBag): number {
    const sameId = (bag: CertificateBag): boolean => key.keyId !== undefined && bag.keyId === key.keyId;
    const sameName = (bag: CertificateBag): boolean =>
      key.name !== undefined && bag.name === key.name && !bag.trusted;
    const tied = [
      certificateBags.findIndex((bag) => sameId(bag) && sameName(bag)),
      certificateBags.findIndex(sameId),
    ];
    const index = tied.find((found) => found >= 0);
    if (index !== undefined) return index;
    const spki = publicKeyOf(key);
    if (!spki) return certificateBags.findIndex(sameName);
    const exact = certificateBags.findIndex((bag) => !bag.trusted && bag.certificate.spki.equals(spki));
    return exact >= 0
      ? exact
      : certificates.findIndex((certificate) => samePublicKey(certificate.spki, spki));
  }

  const owned = new Map(
    keyBags.map((key) => {
      const index = leafIndexOf(key);
      const leaf = certificateBags[index];
      const following = certificates.slice(index + 1, index + limits["certificates in a chain"]);
      return [
        key,
        { name: key.name ?? leaf?.name, chain: leaf ? issuers.chainOf(leaf.certificate, following) : [] },
      ];
    }),
  );
  const inChains = new Set([...owned.values()].flatMap(({ chain }) => chain.map(({ sha256 }) => sha256)));
  const dispense = aliasDispenser();
  const aliasOf = (name: string | undefined, leaf?: Certificate): string =>
    dispense(normaliseAlias(name ?? nameFor(leaf)));

  const keyed = bags.flatMap((bag): FileEntry[] => {
    if (bag.type === "secret") return [{ type: "secret", alias: aliasOf(bag.name), key: bag.key, chain: [] }];
    if (bag.type !== "key") return [];
    const { name, chain = [] } = owned.get(bag) ?? {};
    return [{ type: "key", alias: aliasOf(name, chain[0]), key: bag.key, chain }];
  });
  const trusted = certificateBags
    .filter((bag) => bag.trusted || !inChains.has(bag.certificate.sha256))
    .map(
      ({ name, certificate }): FileEntry => ({
        type: "trusted",
        alias: aliasOf(name, certificate),
        chain: [certificate],
      }),
    );
  requireWithin("entries in a file", keyed.length + trusted.length);
  return [...keyed, ...trusted];
}
