import type { Certificate } from "../x509/certificate";
import { isAuthority } from "../x509/extensions";
import { detectFile } from "./detect-file";
import { readCertificates } from "./read-objects";

/** A bare public key, or a certificate's. Of a chain in any order, that is the end certificate's. */
export function readPublicKeyFile(file: Buffer): { spki: Buffer; certificate?: Certificate } {
  const detected = detectFile(file);
  const bare = detected.format === "items" && detected.items.find((item) => item.kind === "public-key");
  if (bare) return { spki: bare.spki };
  const certificates = readCertificates(file);
  const certificate = certificates.find((each) => !isAuthority(each)) ?? certificates[0];
  return { spki: certificate.spki, certificate };
}
