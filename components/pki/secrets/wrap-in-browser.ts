import { wrapWithEcies } from "@/lib/formats/secrets/ecies";
import { type Bytes, fromBase64 } from "@/lib/formats/secrets/encrypted-value";
import type { Recipient } from "@/lib/pki/secrets/store/schema";

// Web Crypto has neither RSA's PKCS#1 v1.5 encryption nor secp256k1. Each library loads when a key needs it.

export type PublicKey = NonNullable<Recipient["publicKey"]>;

const nist = () => import("@noble/curves/nist.js");
const others = () => import("@noble/curves/misc.js");

const curves = new Map([
  ["prime256v1", async () => (await nist()).p256],
  ["secp384r1", async () => (await nist()).p384],
  ["secp521r1", async () => (await nist()).p521],
  ["secp256k1", async () => (await import("@noble/curves/secp256k1.js")).secp256k1],
  ["brainpoolP256r1", async () => (await others()).brainpoolP256r1],
  ["brainpoolP384r1", async () => (await others()).brainpoolP384r1],
  ["brainpoolP512r1", async () => (await others()).brainpoolP512r1],
]);

/** Why the page cannot encrypt for this key, if it cannot. */
export function obstacleOf(key: PublicKey | null): string | undefined {
  if (!key) return "This type of key cannot receive secrets. Choose a certificate with an RSA or EC key.";
  if (key.algorithm === "RSA" || curves.has(key.curve)) return undefined;
  return `This page cannot encrypt on the curve ${key.curve}. The command keystead encrypt can.`;
}

async function wrapWithRsa(modulus: string, exponent: string, key: Bytes): Promise<Bytes | undefined> {
  const { jsbn, pki, util } = (await import("node-forge")).default;
  const recipient = pki.setRsaPublicKey(new jsbn.BigInteger(modulus, 16), new jsbn.BigInteger(exponent, 16));
  return fromBase64(util.encode64(recipient.encrypt(String.fromCharCode(...key), "RSAES-PKCS1-V1_5")));
}

async function wrapOnCurve(name: string, point: string, key: Bytes): Promise<Bytes | undefined> {
  const curve = await curves.get(name)?.();
  if (!curve) return undefined;
  const oneTime = curve.utils.randomSecretKey();
  // A compressed point is one byte and then its x-coordinate.
  const shared = curve.getSharedSecret(oneTime, curve.Point.fromHex(point).toBytes(), true).subarray(1);
  return wrapWithEcies({ point: curve.getPublicKey(oneTime, false), shared }, key);
}

export async function wrapInBrowser(recipient: PublicKey | null, key: Bytes): Promise<Bytes> {
  const wrapped =
    recipient?.algorithm === "RSA"
      ? await wrapWithRsa(recipient.modulus, recipient.exponent, key)
      : recipient && (await wrapOnCurve(recipient.curve, recipient.point, key));
  if (!wrapped) throw new Error(obstacleOf(recipient));
  return wrapped;
}
