import { createPublicKey, type KeyObject, sign, verify } from "node:crypto";
import { damaged } from "../faults";
import { loadPrivateKey, type PrivateKey } from "./private-key";

/** A shorter RSA key has no room for a digest, and anyone can work out its private half. */
const MIN_RSA_BITS = 768;

function verifiesItself(key: KeyObject): boolean {
  const [digest, message] = [key.asymmetricKeyDetails?.hashAlgorithm ?? "sha256", Buffer.from("Keystead")];
  try {
    const spki = createPublicKey(key).export({ format: "der", type: "spki" });
    return verify(digest, message, { key: spki, format: "der", type: "spki" }, sign(digest, message, key));
  } catch {
    return false;
  }
}

/**
 * An RSA or EC key file states its own public half, and OpenSSL believes it. Without this check, anyone who has seen
 * a certificate could upload a key that passes for that certificate's.
 */
export function requireMatchingHalves(privateKey: PrivateKey): void {
  const key = loadPrivateKey(privateKey);
  const statesItsHalf =
    key?.asymmetricKeyType === "ec" ||
    (key?.asymmetricKeyType?.startsWith("rsa") &&
      (key.asymmetricKeyDetails?.modulusLength ?? 0) >= MIN_RSA_BITS);
  if (key && statesItsHalf && !verifiesItself(key))
    throw damaged("a private key does not belong to the public key that it states");
}
