import { readKeyFile } from "@/lib/formats/files/read-objects";
import type { PrivateKey } from "@/lib/formats/keys/private-key";
import { readInput } from "./files";
import { type PasswordSource, withPassword } from "./passwords";

/** The one private key of a key file or a keystore. */
export async function openKeyFile(file: string, source: PasswordSource): Promise<PrivateKey> {
  const bytes = readInput(file);
  return (await withPassword(file, source, (password) => readKeyFile(bytes, password))).key;
}
