import { readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import * as der from "../asn1/write";
import type { Encrypted } from "../encryption/encrypted";
import { jceksProtectorOid } from "../encryption/jceks-protector";
import { damaged, unsupported } from "../faults";
import type { SecretKey } from "./entry";
import { DataReader } from "./java-data";
import { isJavaObject, readJavaObject, writeJavaObject } from "./java-objects";

/** PKCS#12 names a secret key's algorithm by OID, and JCEKS by Java's name for it. */
const algorithms = Object.entries({
  AES: "2.16.840.1.101.3.4.1",
  DESede: "1.3.14.3.2.17",
  DES: "1.3.14.3.2.7",
  RC2: "1.2.840.113549.3.2",
  ARCFOUR: "1.2.840.113549.3.4",
  Blowfish: "1.3.6.1.4.1.3029.1.1.2",
  HmacSHA1: "1.2.840.113549.2.7",
  HmacSHA224: "1.2.840.113549.2.8",
  HmacSHA256: "1.2.840.113549.2.9",
  HmacSHA384: "1.2.840.113549.2.10",
  HmacSHA512: "1.2.840.113549.2.11",
  PBEWithMD5AndDES: "1.2.840.113549.1.5.3",
  PBKDF2WithHmacSHA1: "1.2.840.113549.1.5.12",
});

/** Reads the decrypted form of either store. */
export function readSecretKey(plain: Buffer): SecretKey {
  if (isJavaObject(plain)) {
    // A SecretKeySpec has `key`; the KeyRep that stands in for other classes has `encoded`.
    const object = readJavaObject(new DataReader(plain));
    const [algorithm, bytes] = [object.text("algorithm"), object.bytes("key") ?? object.bytes("encoded")];
    if (!algorithm || !bytes) throw damaged("a secret key is incomplete");
    return { algorithm, bytes };
  }
  const info = readEmbedded(plain).expect(tags.sequence);
  const oid = info.at(1).at(0).oid();
  return { algorithm: algorithms.find(([, known]) => known === oid)?.[0] ?? oid, bytes: info.at(2).octets() };
}

export function secretKeyForPkcs12({ algorithm, bytes }: SecretKey): Buffer {
  const oid = algorithms.find(([name]) => name.toLowerCase() === algorithm.toLowerCase())?.[1] ?? algorithm;
  if (!der.isOid(oid)) throw unsupported(`${algorithm} secret keys in PKCS#12`, "Use JCEKS.");
  return der.sequence(der.integer(0), der.sequence(der.oid(oid)), der.octetString(bytes));
}

export function secretKeyForJceks({ algorithm, bytes }: SecretKey): Buffer {
  return writeJavaObject([["javax.crypto.spec.SecretKeySpec", "5b470b66e230614d"]], {
    algorithm,
    key: bytes,
  });
}

const sealAlgorithm = "PBEWithMD5AndTripleDES";

/** JCEKS keeps an encrypted secret key in a serialised SealedObject. */
export function readSealedObject(reader: DataReader): Encrypted {
  const object = readJavaObject(reader);
  const [parameters, data] = [object.bytes("encodedParams"), object.bytes("encryptedContent")];
  if (!parameters || !data) throw damaged("a secret key is incomplete");
  if (object.text("sealAlg") !== sealAlgorithm)
    throw unsupported(`secret keys sealed with ${object.text("sealAlg")}`);
  return { algorithm: der.sequence(der.oid(jceksProtectorOid), readEmbedded(parameters).raw), data };
}

export function writeSealedObject({ algorithm, data }: Encrypted): Buffer {
  return writeJavaObject(
    [
      ["com.sun.crypto.provider.SealedObjectForKeyProtector", "cd57ca59e730bb53"],
      ["javax.crypto.SealedObject", "3e363da6c3b75470"],
    ],
    {
      encodedParams: readEmbedded(algorithm).at(1).raw,
      encryptedContent: data,
      paramsAlg: sealAlgorithm,
      sealAlg: sealAlgorithm,
    },
  );
}
