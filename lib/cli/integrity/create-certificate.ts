import { existsSync, rmSync } from "node:fs";
import { KeysteadError } from "@/lib/core/errors";
import { writePrivateKey } from "@/lib/formats/keys/write-private-key";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { createSigningKey } from "@/lib/pki/integrity/standalone";
import { requireDistinctFiles } from "../terminal/distinct-files";
import { writeOutput } from "../terminal/files";
import { newPassword } from "../terminal/passwords";
import { note } from "../terminal/print";

export interface CreateCertificateFlags {
  key: string;
  cert: string;
  password?: string;
  subject: string;
  days: number;
  force?: boolean;
}

export async function createCertificate(flags: CreateCertificateFlags): Promise<void> {
  requireDistinctFiles({ "-k": flags.key, "-c": flags.cert });
  const existing = [flags.key, flags.cert].filter((file) => existsSync(file));
  if (existing.length > 0 && !flags.force)
    throw new KeysteadError(
      "name_taken",
      `${existing[0]} exists, and registries may depend on it. Choose another name, or add --force.`,
    );
  const password = await newPassword(flags.key, { flag: "--password", value: flags.password });
  if (password === "") throw new KeysteadError("invalid_input", "The key's password must not be empty.");

  const { key, certificate } = await createSigningKey(flags.subject, flags.days, new Date());
  // The certificate goes first: of the two, it is the one that an old key can make again.
  await writeOutput(flags.cert, certificatesToPem([certificate]));
  try {
    await writeOutput(flags.key, writePrivateKey(key, "pkcs8", password), { secret: true });
  } catch (error) {
    if (!existing.includes(flags.cert)) rmSync(flags.cert, { force: true });
    throw error;
  }
  note(`Wrote the key to ${flags.key} and its certificate to ${flags.cert}.`);
}
