import { constants, sign, verify } from "node:crypto";
import { promisify } from "node:util";
import { type Element, readEmbedded } from "../asn1/read";
import { wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { digestOf, sha1, sha256 } from "../encryption/digests";
import { unlessDamaged, unsupported } from "../faults";
import { loadPrivateKey, type PrivateKey, publicKeyOf } from "./private-key";
import { describePublicKey, loadPublicKey } from "./public-key";

interface SignatureAlgorithm {
  oid: string;
  /** As Java names it. */
  name: string;
  keyType: string;
  digest: string | null;
}

function family(keyType: string, suffix: string, oids: Record<string, string>): SignatureAlgorithm[] {
  return Object.entries(oids).map(([digest, oid]) => ({
    oid,
    name: `${digest.toUpperCase()}with${suffix}`,
    keyType,
    digest,
  }));
}

const pkcs1 = "1.2.840.113549.1.1";
const x962 = "1.2.840.10045.4";
const nist = "2.16.840.1.101.3.4.3";
const pss: SignatureAlgorithm = {
  oid: `${pkcs1}.10`,
  name: "RSASSA-PSS",
  keyType: "rsa-pss",
  digest: "sha256",
};

const algorithms: SignatureAlgorithm[] = [
  ...family("rsa", "RSA", {
    md2: `${pkcs1}.2`,
    md5: `${pkcs1}.4`,
    sha1: `${pkcs1}.5`,
    sha224: `${pkcs1}.14`,
    sha256: `${pkcs1}.11`,
    sha384: `${pkcs1}.12`,
    sha512: `${pkcs1}.13`,
    "sha3-256": `${nist}.14`,
    "sha3-384": `${nist}.15`,
    "sha3-512": `${nist}.16`,
  }),
  ...family("rsa", "RSA", { sha1: "1.3.14.3.2.29" }),
  ...family("ec", "ECDSA", {
    sha1: `${x962}.1`,
    sha224: `${x962}.3.1`,
    sha256: `${x962}.3.2`,
    sha384: `${x962}.3.3`,
    sha512: `${x962}.3.4`,
  }),
  ...family("dsa", "DSA", { sha1: "1.2.840.10040.4.3", sha224: `${nist}.1`, sha256: `${nist}.2` }),
  { oid: "1.3.101.112", name: "Ed25519", keyType: "ed25519", digest: null },
  { oid: "1.3.101.113", name: "Ed448", keyType: "ed448", digest: null },
  pss,
];

/** RFC 4055 §3.1. */
function readPss(parameters: Element): { digest: string; saltLength: number } {
  return {
    digest: digestOf(parameters.find(wrapping(0))?.at(0).at(0).oid() ?? sha1.oid).name,
    saltLength: parameters.find(wrapping(2))?.at(0).number() ?? 20,
  };
}

function algorithmOf(signed: Element): (SignatureAlgorithm & { saltLength?: number }) | undefined {
  const oid = signed.at(1).at(0).oid();
  if (oid === pss.oid) return unlessDamaged(() => ({ ...pss, ...readPss(signed.at(1).at(1)) }));
  return algorithms.find((algorithm) => algorithm.oid === oid);
}

const isBroken = (digest: string | null | undefined): boolean =>
  ["md2", "md5", "sha1"].includes(digest ?? "");

/** Of a certificate, request or CRL: all three are a body, an algorithm and a signature. */
export function describeSignature(signedDer: Buffer): { algorithm: string; weak: boolean; value: string } {
  const signed = readEmbedded(signedDer);
  const algorithm = algorithmOf(signed);
  return {
    algorithm: algorithm?.name ?? signed.at(1).at(0).oid(),
    weak: isBroken(algorithm?.digest),
    value: signed.at(2).bits().toString("hex"),
  };
}

/** `unknown` means that the algorithm or the key is one that we cannot check. */
export function checkSignature(signedDer: Buffer, spki: Buffer): "valid" | "invalid" | "unknown" {
  const signed = readEmbedded(signedDer);
  const algorithm = algorithmOf(signed);
  const key = loadPublicKey(spki);
  if (!algorithm || !key || algorithm.digest === "md2") return "unknown";
  const { digest, keyType, saltLength } = algorithm;
  if (key.asymmetricKeyType !== keyType && !(keyType === "rsa-pss" && key.asymmetricKeyType === "rsa"))
    return "invalid";
  const padding = saltLength === undefined ? undefined : constants.RSA_PKCS1_PSS_PADDING;
  try {
    return verify(digest, signed.at(0).raw, { key, padding, saltLength }, signed.at(2).bits())
      ? "valid"
      : "invalid";
  } catch {
    return "invalid";
  }
}

const signOnPool = promisify(sign);

export interface Signer {
  spki: Buffer;
  /** The AlgorithmIdentifier, which a certificate's body repeats. */
  algorithm: Buffer;
  /** Wraps a body with its signature. */
  sign(body: Buffer): Buffer;
  /** The same on Node's thread pool, for what strangers can ask for: an RSA signature takes milliseconds. */
  signAside(body: Buffer): Promise<Buffer>;
}

function parametersOf(algorithm: SignatureAlgorithm): Buffer | undefined {
  if (algorithm !== pss) return algorithm.keyType === "rsa" ? der.nullValue : undefined;
  const digest = der.sequence(der.oid(sha256.oid), der.nullValue);
  const mask = der.sequence(der.oid(`${pkcs1}.8`), digest);
  return der.sequence(der.wrapped(0, digest), der.wrapped(1, mask), der.wrapped(2, der.integer(sha256.size)));
}

/** Without a name, such as SHA384withRSA, the digest follows the key's strength. */
export function signerFor(privateKey: PrivateKey, algorithmName?: string): Signer {
  const key = loadPrivateKey(privateKey);
  const spki = publicKeyOf(privateKey);
  if (!key || !spki) throw unsupported("signing with this type of key");
  const { algorithm: keyName, bits } = describePublicKey(spki);
  const curveBits = keyName === "EC" ? (bits ?? 0) : 0;
  const digest = curveBits > 384 ? "sha512" : curveBits > 256 ? "sha384" : "sha256";
  const algorithm = algorithms
    .filter(
      ({ keyType }) => keyType === key.asymmetricKeyType || (keyType === "rsa-pss" && keyName === "RSA"),
    )
    .filter((candidate) => !isBroken(candidate.digest))
    .find((candidate) =>
      algorithmName
        ? candidate.name.toLowerCase() === algorithmName.toLowerCase()
        : (candidate.digest ?? digest) === digest,
    );
  if (!algorithm)
    throw unsupported(`signing with ${algorithmName ? `${algorithmName} and ` : ""}a key of type ${keyName}`);
  const identifier = der.sequence(der.oid(algorithm.oid), parametersOf(algorithm));
  const options =
    algorithm === pss ? { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: sha256.size } : key;
  return {
    spki,
    algorithm: identifier,
    sign(body) {
      try {
        return der.sequence(body, identifier, der.bitString(sign(algorithm.digest, body, options)));
      } catch {
        throw unsupported(`signing with ${algorithm.name} and this key`);
      }
    },
    async signAside(body) {
      return der.sequence(body, identifier, der.bitString(await signOnPool(algorithm.digest, body, options)));
    },
  };
}
