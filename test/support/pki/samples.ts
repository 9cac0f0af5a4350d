import * as der from "@/lib/formats/asn1/write";
import { generateKey } from "@/lib/formats/keys/generate-key";
import { signerFor } from "@/lib/formats/keys/signatures";
import { parseName } from "@/lib/formats/names/parse-name";
import {
  alternativeNamesExtension,
  basicConstraintsExtension,
  keyUsageExtension,
} from "@/lib/formats/x509/extensions";
import { issueCertificate, selfSign, validFor } from "@/lib/formats/x509/issue-certificate";

/** A key pair, self-signed unless `issuer` is another sample. `entry` is ready for a store. */
export async function sample(name, options = {}) {
  const { issuer, authority = false, days = 365, from = new Date(Date.now() - 60_000) } = options;
  const { type = { algorithm: "EC", curve: "P-256" }, names = authority ? [] : ["localhost"] } = options;
  const key = options.key ?? (await generateKey(type));
  const signer = signerFor(key);
  const extensions = [
    ...(names.length > 0 ? [alternativeNamesExtension(names)] : []),
    ...(authority ? [basicConstraintsExtension(true), keyUsageExtension(["keyCertSign", "cRLSign"])] : []),
  ];
  const identity = { subject: parseName(name === "" ? "" : `CN=${name}`), extensions };
  const validity = validFor(days, from);
  const certificate = issuer
    ? issueCertificate({ ...identity, spki: signer.spki }, validity, issuer)
    : selfSign(identity, validity, signer);
  const chain = [certificate, ...(issuer?.chain ?? [])];
  const alias = name.toLowerCase();
  return {
    key,
    signer,
    certificate,
    chain,
    entry: { type: "key", alias, key, chain },
    trusted: { type: "trusted", alias, chain: [certificate] },
  };
}

export async function sampleHierarchy() {
  const root = await sample("Root", { authority: true, days: 3650 });
  const intermediate = await sample("Intermediate", { authority: true, days: 1825, issuer: root });
  return { root, intermediate, leaf: await sample("Leaf", { issuer: intermediate }) };
}

/** The code and message of the error that a call throws. */
export function faultOf(call) {
  try {
    call();
  } catch (error) {
    return { code: error.code, message: error.message };
  }
  throw new Error("The call did not throw");
}

/** A sample that names `issuer` without having its key: nobody can check a signature of this made-up kind. */
export function claimingIssuer(name, issuer, options = {}) {
  const algorithm = der.sequence(der.oid("1.2.3.4"));
  const sign = (body) => der.sequence(body, algorithm, der.bitString(Buffer.alloc(64)));
  return sample(name, { ...options, issuer: { ...issuer, signer: { ...issuer.signer, algorithm, sign } } });
}

/** A P-256 key that states the public half of this certificate, and is not its key. */
export async function keyPosingAs({ spki }) {
  const own = await generateKey({ algorithm: "EC", curve: "P-256" });
  return Buffer.concat([own.subarray(0, -65), spki.subarray(-65)]);
}
