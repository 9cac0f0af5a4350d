import { KeysteadError } from "@/lib/core/errors";
import { detectFile } from "../files/detect-file";
import { type Item, openKeys } from "../files/items";
import { type PrivateKey, publicKeyOf } from "../keys/private-key";
import { distinctCertificates } from "../x509/certificate";
import { aliasFor, isLocked, type Keystore } from "./entry";
import { groupBags } from "./group-bags";
import { readJavaStore } from "./jks";
import type { Bag } from "./pkcs12-bags";
import { readPkcs12 } from "./read-pkcs12";

/** Loose keys and certificates count as a store too: each key gets its chain, and the other certificates are trusted. */
function storeOfItems(items: Item[], keys: PrivateKey[]): Keystore {
  const certificates = distinctCertificates(
    items.flatMap((item) => (item.kind === "certificate" ? item.certificate : [])),
  );
  const bags: Bag[] = [
    ...keys.map((key) => ({ type: "key" as const, key })),
    ...certificates.map((certificate) => ({ type: "certificate" as const, certificate })),
  ];
  if (bags.length === 0)
    throw new KeysteadError("wrong_contents", "The file holds neither a private key nor a certificate.");
  const entries = groupBags(bags, {
    publicKeyOf: ({ key }) => (isLocked(key) ? undefined : publicKeyOf(key)),
    nameFor: (leaf) => (leaf ? aliasFor(leaf) : "key"),
  });
  const skipped = items.filter(({ kind }) => kind !== "key" && kind !== "certificate").length;
  const message = `Items that are neither private keys nor certificates, such as requests, were left out: ${skipped}.`;
  return { format: "pem", entries, warnings: skipped > 0 ? [{ code: "items_skipped", message }] : [] };
}

/** The content decides the format. `password` is `undefined` if none was given, which differs from an empty one. */
export function readKeystore(file: Buffer, password: string | undefined): Keystore {
  const detected = detectFile(file);
  if (detected.format === "items") return storeOfItems(detected.items, openKeys(detected.items, password));
  if (detected.format === "pkcs12") return readPkcs12(detected.bytes, password);
  return readJavaStore(detected.bytes, detected.format, password);
}
