import { fieldError } from "@/lib/core/errors";
import { readCertificates, readCrlFile, readKeyFile } from "@/lib/formats/files/read-objects";
import { bytesOf } from "@/lib/formats/files/upload-bytes";
import { requireMatchingHalves } from "@/lib/formats/keys/matching-halves";
import { type PrivateKey, spkiOf } from "@/lib/formats/keys/private-key";
import { checkSignature, signerFor } from "@/lib/formats/keys/signatures";
import { writePrivateKey } from "@/lib/formats/keys/write-private-key";
import { chainFromReply } from "@/lib/formats/keystore/ca-reply";
import { aliasFor, leafOf } from "@/lib/formats/keystore/entry";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { formatName, sameName } from "@/lib/formats/names/name";
import { type Certificate, certificatesToPem } from "@/lib/formats/x509/certificate";
import type { Crl } from "@/lib/formats/x509/crl";
import type { AuthorityImport, AuthorityKey } from "./schema";

// These run in a worker.

function sortChain(found: Certificate[], spki: Buffer, known: Certificate[]): Certificate[] {
  const entries = [{ alias: "", type: "trusted", chain: known }];
  return chainFromReply(found, { spki, entries, allowIncomplete: true, verifiedOnly: true });
}

export function readKey({ file, password }: AuthorityKey): PrivateKey {
  const { key } = readKeyFile(bytesOf(file), password);
  requireMatchingHalves(key);
  return key;
}

export function readChain(file: string, spki: Buffer, known: Certificate[]): Certificate[] {
  return sortChain(readCertificates(bytesOf(file)), spki, known);
}

export function readAuthority(
  { file, password, certificates }: AuthorityImport,
  known: Certificate[],
): { key: PrivateKey; chain: Certificate[] } {
  const { key, certificates: enclosed } = readKeyFile(bytesOf(file), password);
  signerFor(key);
  requireMatchingHalves(key);
  const found = [...enclosed, ...(certificates === undefined ? [] : readCertificates(bytesOf(certificates)))];
  if (found.length === 0)
    throw fieldError("certificates", "The file has only the private key. Add the CA's certificate.");
  return { key, chain: sortChain(found, spkiOf(key), known) };
}

export function readCrlOf(field: string, file: string, issuer: Certificate): Crl {
  const crl = readCrlFile(bytesOf(file));
  if (!sameName(crl.issuer, issuer.subject))
    throw fieldError(field, `This CRL is from another authority: ${formatName(crl.issuer)}.`, "key_mismatch");
  if (checkSignature(crl.der, issuer.spki) !== "valid")
    throw fieldError(field, "This CRL was not signed with the authority's key.", "key_mismatch");
  if (crl.extensions.some(({ critical }) => critical))
    throw fieldError(field, "This is a delta CRL, or one for only some certificates. Upload a complete one.");
  return crl;
}

/** In PEM, an empty password leaves the key unencrypted. */
export function writeKeyFile(
  key: PrivateKey,
  chain: Certificate[],
  format: "pem" | "pkcs12" | "pkcs12-legacy",
  password: string,
): Buffer {
  if (format === "pem")
    return Buffer.concat([writePrivateKey(key, "pkcs8", password), Buffer.from(certificatesToPem(chain))]);
  const alias = aliasFor(leafOf({ alias: "", chain }));
  return writeKeystore([{ type: "key", alias, key, chain }], { format, password });
}
