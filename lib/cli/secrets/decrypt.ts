import { existsSync } from "node:fs";
import { KeysteadError } from "@/lib/core/errors";
import type { PrivateKey } from "@/lib/formats/keys/private-key";
import { decryptFile, decryptText } from "@/lib/formats/secrets/decrypt";
import { type Envelope, isCiphertext, readValue } from "@/lib/formats/secrets/encrypted-value";
import { requireDistinctFiles } from "../terminal/distinct-files";
import { openKeyFile } from "../terminal/key-file";
import { isStream, readPieces, writePieces } from "../terminal/streams";
import { textInput } from "./text-input";

export interface DecryptFlags {
  key: string;
  keyPassword?: string;
  encryptedKey?: string;
  iv?: string;
  in?: string;
  infile?: string;
  outfile?: string;
}

/** The three parts as one line, however the flags divide them. */
async function lineOf({ encryptedKey, iv, infile, in: text }: DecryptFlags): Promise<string> {
  if (!encryptedKey !== !iv)
    throw new KeysteadError("invalid_input", "Give both --encrypted-key and --iv, or neither.");
  if (!encryptedKey) return textInput(text, "Encrypted value:");
  return `${encryptedKey} ${iv} ${infile ?? (await textInput(text, "Encrypted text:"))}`;
}

async function decryptInto(
  outfile: string,
  infile: string,
  envelope: Envelope,
  key: PrivateKey,
): Promise<void> {
  const plain = (): AsyncIterable<Uint8Array> => decryptFile(readPieces(infile), envelope, key);
  if (isStream(outfile)) {
    if (isStream(infile))
      throw new KeysteadError("invalid_input", "To decrypt from a pipe, name a file with --outfile.");
    // What goes down a pipe cannot be taken back, so a first pass makes sure of the end.
    for await (const _ of plain());
  }
  await writePieces(outfile, plain(), { secret: true });
}

export async function decrypt(flags: DecryptFlags): Promise<void> {
  const line = await lineOf(flags);
  const key = await openKeyFile(flags.key, { flag: "--key-password", value: flags.keyPassword });
  if (flags.infile === undefined && flags.outfile === undefined)
    return void process.stdout.write(`${await decryptText(line, key)}\n`);

  const { content, ...envelope } = readValue(line);
  const { infile = content, outfile = "-" } = flags;
  if (flags.infile === undefined && isCiphertext(content) && !existsSync(content))
    throw new KeysteadError(
      "invalid_input",
      "This value holds a text and names no file. Leave --outfile out, or add --infile.",
    );
  if (outfile !== "-") requireDistinctFiles({ "--key": flags.key, "--infile": infile, "--outfile": outfile });
  await decryptInto(outfile, infile, envelope, key);
}
