import { generateKey } from "@/lib/formats/keys/generate-key";
import type { PrivateKey } from "@/lib/formats/keys/private-key";
import { signerFor } from "@/lib/formats/keys/signatures";
import { parseName } from "@/lib/formats/names/parse-name";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { basicConstraintsExtension, keyUsageExtension } from "@/lib/formats/x509/extensions";
import { selfSign, validFor } from "@/lib/formats/x509/issue-certificate";

/** A key for signing registries, and its self-signed certificate. */
export async function createSigningKey(
  subject: string,
  days: number,
  now: Date,
): Promise<{ key: PrivateKey; certificate: Certificate }> {
  const identity = {
    subject: parseName(subject),
    extensions: [basicConstraintsExtension(false), keyUsageExtension(["digitalSignature"])],
  };
  const key = await generateKey({ algorithm: "RSA", bits: 2048 });
  return { key, certificate: selfSign(identity, validFor(days, now), signerFor(key)) };
}
