import { generateKeyPair, type KeyObject } from "node:crypto";
import { promisify } from "node:util";
import { fieldError } from "@/lib/core/errors";
import type { PublicKeyView } from "../views";
import { curveNames, type KeyType } from "./key-types";
import type { PrivateKey } from "./private-key";

const generate = promisify(generateKeyPair);

function generatePair(type: KeyType): Promise<{ privateKey: KeyObject }> {
  if (type.algorithm === "Ed25519") return generate("ed25519");
  if (type.algorithm === "EC") return generate("ec", { namedCurve: type.curve });
  if (type.bits < 2048 || type.bits > 16_384 || type.bits % 8 !== 0)
    throw fieldError("key.bits", `An RSA key has 2048 to 16384 bits, in steps of 8, and not ${type.bits}.`);
  return generate("rsa", { modulusLength: type.bits });
}

/** Runs on Node's thread pool, so even a large RSA key holds nothing up. */
export async function generateKey(type: KeyType): Promise<PrivateKey> {
  const { privateKey } = await generatePair(type);
  return privateKey.export({ format: "der", type: "pkcs8" });
}

/** The type for a key that replaces this one: the same, unless it is weak or one that we do not generate. */
export function successorType({ algorithm, bits, curve }: PublicKeyView): KeyType {
  if (algorithm === "Ed25519") return { algorithm };
  if (algorithm === "EC") return { algorithm, curve: curveNames.find((name) => name === curve) ?? "P-256" };
  return { algorithm: "RSA", bits: Math.max(2048, Math.ceil((bits ?? 0) / 8) * 8) };
}
