import { KeysteadError } from "@/lib/core/errors";
import { readPublicKeyFile } from "@/lib/formats/files/read-public-key";
import { encryptFile, encryptText } from "@/lib/formats/secrets/encrypt";
import { writeValue } from "@/lib/formats/secrets/encrypted-value";
import { recipientWarnings } from "@/lib/pki/secrets/standalone";
import { requireDistinctFiles } from "../terminal/distinct-files";
import { parseInput } from "../terminal/files";
import { printWarnings } from "../terminal/print";
import { readPieces, writePieces } from "../terminal/streams";
import { textInput } from "./text-input";

export interface EncryptFlags {
  cert: string;
  in?: string;
  infile?: string;
  outfile?: string;
}

async function encryptInto(outfile: string, infile: string, spki: Buffer): Promise<string> {
  const { envelope, encrypted } = await encryptFile(readPieces(infile), spki);
  await writePieces(outfile, encrypted);
  return writeValue({ ...envelope, content: outfile });
}

export async function encrypt({ cert, infile, outfile, in: text }: EncryptFlags): Promise<void> {
  if ((infile !== undefined || outfile !== undefined) && !(infile && outfile))
    throw new KeysteadError("invalid_input", "Give both --infile and --outfile, or neither.");
  if (outfile === "-")
    throw new KeysteadError("invalid_input", "--outfile needs a file: standard output gets the key.");
  requireDistinctFiles({ "--infile": infile, "--outfile": outfile });
  requireDistinctFiles({ "--cert": cert, "--outfile": outfile });

  const { spki, certificate } = parseInput(cert, readPublicKeyFile);
  if (certificate) printWarnings(recipientWarnings(certificate, new Date()));
  const line =
    infile && outfile
      ? await encryptInto(outfile, infile, spki)
      : await encryptText(await textInput(text, "Secret:"), spki);
  process.stdout.write(`${line}\n`);
}
