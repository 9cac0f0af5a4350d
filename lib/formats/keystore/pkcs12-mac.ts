import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import type { Element } from "../asn1/read";
import * as der from "../asn1/write";
import { type Digest, digestOf } from "../encryption/digests";
import { readKeyDerivation } from "../encryption/pbes2";
import { bmpPassword, bmpPasswords, derivePkcs12 } from "../encryption/pkcs12-pbe";
import { type Costly, readIterations } from "../encryption/scheme";
import { damaged } from "../faults";

const pbmac1Oid = "1.2.840.113549.1.5.14";

export interface Mac extends Costly {
  digest: Digest;
  matches(password: string, content: Buffer): boolean;
}

function hmac(digest: Digest, key: Buffer, content: Buffer): Buffer {
  return createHmac(digest.name, key).update(content).digest();
}

/** RFC 7292 §4, or PBMAC1 as in RFC 9579. */
export function readMac(macData: Element): Mac {
  const algorithm = macData.at(0).at(0);
  const expected = macData.at(0).at(1).octets();
  const isPbmac1 = algorithm.at(0).oid() === pbmac1Oid;
  const digest = digestOf((isPbmac1 ? algorithm.at(1).at(1) : algorithm).at(0).oid());
  if (expected.length !== digest.size) throw damaged("its MAC has the wrong length");
  const fits = (key: Buffer, content: Buffer): boolean =>
    timingSafeEqual(hmac(digest, key, content), expected);

  if (isPbmac1) {
    const { rounds, keySize = 0, derive } = readKeyDerivation(algorithm.at(1).at(0));
    // RFC 9579 §9: under a short key, anyone could make a MAC that fits many passwords.
    if (keySize < 20) throw damaged("its MAC states no key length of at least 20 bytes");
    return { digest, rounds, matches: (password, content) => fits(derive(password, keySize), content) };
  }
  const salt = macData.at(1).octets();
  const iterations = macData.children[2] ? readIterations(macData.at(2)) : 1;
  return {
    digest,
    rounds: iterations,
    matches: (text, content) =>
      bmpPasswords(text).some((password) =>
        fits(derivePkcs12({ digest, password, salt, iterations }, "mac", digest.size), content),
      ),
  };
}

export function writeMac(digest: Digest, iterations: number, password: string, content: Buffer): Buffer {
  const salt = randomBytes(20);
  const key = derivePkcs12({ digest, password: bmpPassword(password), salt, iterations }, "mac", digest.size);
  const info = der.sequence(
    der.sequence(der.oid(digest.oid), der.nullValue),
    der.octetString(hmac(digest, key, content)),
  );
  return der.sequence(info, der.octetString(salt), der.integer(iterations));
}
