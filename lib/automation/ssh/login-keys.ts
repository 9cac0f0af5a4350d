import { createPrivateKey } from "node:crypto";
import type { ParsedKey } from "ssh2";
import { KeysteadError } from "@/lib/core/errors";
import { onDemand } from "@/lib/core/on-demand";

/** ssh2 does not read PKCS#8, which is what openssl writes. */
function inTraditionalForm(text: string, passphrase: string | undefined): string {
  const key = createPrivateKey({ key: text, passphrase: passphrase ?? "" });
  return key.export({ type: key.asymmetricKeyType === "rsa" ? "pkcs1" : "sec1", format: "pem" }).toString();
}

export function readLoginKey(file: string, passphrase?: string): ParsedKey {
  const text = `${file.trim().replaceAll("\r", "")}\n`;
  const { utils } = onDemand("ssh2");
  try {
    const isPkcs8 = /-----BEGIN (ENCRYPTED )?PRIVATE KEY/.test(text);
    const key = utils.parseKey(isPkcs8 ? inTraditionalForm(text, passphrase) : text, passphrase);
    if (key instanceof Error) throw key;
    if (key.isPrivateKey()) return key;
  } catch (cause) {
    const message =
      "The login key does not open: its passphrase is wrong or missing, or it is no SSH private key.";
    throw new KeysteadError("wrong_key_password", message, { cause });
  }
  throw new KeysteadError("wrong_contents", "The login key is a public key. Give the private one.");
}

/** A line for authorized_keys. */
export function publicLineOf(key: ParsedKey): string {
  return `${key.type} ${key.getPublicSSH().toString("base64")} keystead`;
}

export function generateLoginKey(): string {
  const { utils } = onDemand("ssh2");
  const key = utils.generateKeyPairSync("ed25519").private;
  // ssh2 drops the leading zero of one public key in 256, and then cannot read what it wrote.
  return utils.parseKey(key) instanceof Error ? generateLoginKey() : key;
}
