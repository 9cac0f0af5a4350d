import { type PrivateKey, publicKeyOf } from "../keys/private-key";
import { describePublicKey } from "../keys/public-key";
import { type FileEntry, isLocked } from "../keystore/entry";
import { tryUnlocking } from "../keystore/locking";
import { readKeystore } from "../keystore/read-keystore";
import type { Examination, ItemView } from "../views";
import type { Certificate } from "../x509/certificate";
import { Issuers } from "../x509/chain";
import { describeCertificate, describeCrl, describeRequest } from "../x509/describe";
import { isAuthority } from "../x509/extensions";
import { chainWarnings, keyWarnings } from "../x509/warnings";
import { detectFile } from "./detect-file";
import { type Item, openKeys } from "./items";

export function certificateItem(certificate: Certificate, now: Date): ItemView {
  return { kind: "certificate", ...describeCertificate(certificate, now) };
}

function keyItem(key: PrivateKey, leaf: Certificate | undefined): ItemView {
  const spki = publicKeyOf(key);
  return {
    kind: "key",
    locked: false,
    ...(spki && describePublicKey(spki)),
    warnings: keyWarnings(spki, leaf),
  };
}

function entryItems(entry: FileEntry, trusted: Issuers, now: Date): ItemView[] {
  const certificates = entry.chain.map((certificate) => certificateItem(certificate, now));
  if (entry.type === "trusted") return certificates;
  if (entry.type === "secret") {
    const details = isLocked(entry.key)
      ? undefined
      : { algorithm: entry.key.algorithm, bits: entry.key.bytes.length * 8 };
    return [{ kind: "secret", locked: !details, ...details, warnings: [] }];
  }
  const [leaf] = entry.chain;
  const key: ItemView = isLocked(entry.key)
    ? { kind: "key", locked: true, ...(leaf && describePublicKey(leaf.spki)), warnings: [] }
    : keyItem(entry.key, leaf);
  return [{ ...key, warnings: [...key.warnings, ...chainWarnings(entry.chain, trusted)] }, ...certificates];
}

/** Keys that none of the passwords opens are shown as locked. */
export function examineEntries(
  entries: FileEntry[],
  passwords: (string | undefined)[],
  now: Date,
): ItemView[] {
  const trusted = new Issuers(entries.flatMap(({ type, chain }) => (type === "trusted" ? chain : [])));
  return tryUnlocking(entries, () => passwords).flatMap((entry) =>
    entryItems(entry, trusted, now).map((item) => ({ ...item, alias: entry.alias })),
  );
}

function examineItems(items: Item[], password: string | undefined, now: Date): Examination {
  const keys = openKeys(items, password);
  const certificates = items.flatMap((item) => (item.kind === "certificate" ? item.certificate : []));
  // A file with one end certificate is a server's chain; any other is just a collection.
  const leaves = certificates.filter((certificate) => !isAuthority(certificate));
  const leaf = leaves.length === 1 ? leaves[0] : undefined;
  const ownLeaf = keys.length === 1 ? leaf : undefined;
  const views = items.map((item): ItemView => {
    switch (item.kind) {
      case "certificate":
        return certificateItem(item.certificate, now);
      case "csr":
        return { kind: "csr", ...describeRequest(item.request), warnings: [] };
      case "crl":
        return { kind: "crl", ...describeCrl(item.crl), warnings: [] };
      case "public-key":
        return { kind: "public-key", ...describePublicKey(item.spki), warnings: [] };
      default:
        return keyItem(keys.shift() as PrivateKey, ownLeaf);
    }
  });
  if (!leaf || certificates.length > 10) return { format: null, items: views, warnings: [] };
  const warnings = chainWarnings([leaf, ...certificates.filter((each) => each !== leaf)], new Issuers([]));
  if (certificates[0] !== leaf && !warnings.some(({ code }) => code === "chain_out_of_order"))
    warnings.unshift({
      code: "chain_out_of_order",
      message: "The chain is out of order: the end certificate should come first.",
    });
  return { format: null, items: views, warnings };
}

/** Says what is in any file that Keystead reads. */
export function examineFile(
  file: Buffer,
  passwords: { password?: string; keyPassword?: string },
  now: Date,
): Examination {
  const { password, keyPassword } = passwords;
  const detected = detectFile(file);
  if (detected.format === "items") return examineItems(detected.items, password ?? keyPassword, now);
  const { format, entries, warnings } = readKeystore(detected.bytes, password);
  return { format, items: examineEntries(entries, [keyPassword, password ?? ""], now), warnings };
}
