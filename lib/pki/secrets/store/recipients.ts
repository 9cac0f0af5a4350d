import type { Context } from "@/lib/core/context";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { recipientKeyOf } from "@/lib/formats/secrets/recipient-key";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { summariseCertificate } from "@/lib/formats/x509/describe";
import { findRevocations, getCertificate } from "@/lib/pki/inventory";
import { recipientWarnings } from "../recipient-warnings";
import type { Recipient } from "./schema";

export async function recipientCertificate(ctx: Context, sha256: string): Promise<Certificate> {
  return readCertificates(Buffer.from((await getCertificate(ctx, sha256)).pem))[0];
}

function publicKeyOf({ spki }: Certificate): Recipient["publicKey"] {
  const key = recipientKeyOf(spki);
  if (!key) return null;
  return key.algorithm === "RSA"
    ? { ...key, modulus: key.modulus.toString("hex"), exponent: key.exponent.toString("hex") }
    : { ...key, point: key.point.toString("hex") };
}

/** What a browser needs to encrypt for a certificate, so that it has no X.509 to parse. */
export async function getRecipient(ctx: Context, sha256: string): Promise<Recipient> {
  const certificate = await recipientCertificate(ctx, sha256);
  const revoked = await findRevocations(ctx.db.read, ctx, [certificate]);
  return {
    ...summariseCertificate(certificate),
    publicKey: publicKeyOf(certificate),
    warnings: [...revoked(certificate), ...recipientWarnings(certificate, ctx.clock.now())],
  };
}
