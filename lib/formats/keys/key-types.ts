/** The keys that Keystead generates. */
export const rsaSizes = [2048, 3072, 4096, 8192] as const;
export const curveNames = ["P-256", "P-384", "P-521", "secp256k1"] as const;

export type KeyType =
  | { algorithm: "RSA"; bits: number }
  | { algorithm: "EC"; curve: (typeof curveNames)[number] }
  | { algorithm: "Ed25519" };

/** Such as "RSA 2048" or "EC P-256". */
export function keyLabel(key: { algorithm: string; bits?: number | null; curve?: string | null }): string {
  const size = /^(Ed|X)\d/.test(key.algorithm) ? undefined : (key.curve ?? key.bits);
  return size ? `${key.algorithm} ${size}` : key.algorithm;
}
