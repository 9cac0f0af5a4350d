import { fieldError } from "@/lib/core/errors";
import { writeEncrypted } from "../encryption/encrypted";
import { encryptModern } from "../encryption/pbes2";
import { toPem } from "../text/pem";
import { loadPrivateKey, type PrivateKey } from "./private-key";

export type KeyFormat = "pkcs8" | "pkcs8-der" | "traditional";

function traditional(key: PrivateKey, passphrase: string): Buffer {
  const loaded = loadPrivateKey(key);
  const type =
    loaded?.asymmetricKeyType === "rsa" ? "pkcs1" : loaded?.asymmetricKeyType === "ec" ? "sec1" : undefined;
  if (!loaded || !type)
    throw fieldError("format", "The traditional form is for RSA and EC keys. Choose PKCS#8.");
  return Buffer.from(
    loaded.export({ format: "pem", type, ...(passphrase && { cipher: "aes-256-cbc", passphrase }) }),
  );
}

/** An empty password leaves the key unencrypted. */
export function writePrivateKey(key: PrivateKey, format: KeyFormat, password: string): Buffer {
  if (format === "traditional") return traditional(key, password);
  const der = password ? writeEncrypted(encryptModern(password, key)) : key;
  return format === "pkcs8-der"
    ? der
    : Buffer.from(toPem(password ? "ENCRYPTED PRIVATE KEY" : "PRIVATE KEY", der));
}
