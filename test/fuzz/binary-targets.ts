import { hash } from "node:crypto";
import * as der from "@/lib/formats/asn1/write";
import { examineFile } from "@/lib/formats/files/examine-file";
import { DataReader } from "@/lib/formats/keystore/java-data";
import { readKeystore } from "@/lib/formats/keystore/read-keystore";
import {
  readSealedObject,
  readSecretKey,
  secretKeyForJceks,
  secretKeyForPkcs12,
  writeSealedObject,
} from "@/lib/formats/keystore/secret-keys";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { readOcspRequest } from "@/lib/formats/ocsp/request";
import { readOcspResponse } from "@/lib/formats/ocsp/response";
import { examinationSchema } from "@/lib/formats/views";
import { crlAddressesOf, ocspAddressesOf } from "@/lib/formats/x509/addresses";
import { readCertificate } from "@/lib/formats/x509/certificate";
import { forbiddenName } from "@/lib/formats/x509/name-constraints";
import { findPath, usageFault } from "@/lib/formats/x509/validate-path";
import { sampleHierarchy } from "../support/pki/samples";
import { workbench } from "../support/pki/workbench";
import { mutateBytes, mutateDer } from "./mutate";

const now = new Date();
const bench = workbench();
function made(command, flag = "-out") {
  bench.openssl(`${command} ${flag} made`);
  return bench.read("made");
}

const extensions = [
  "subjectAltName=DNS:a.test,IP:10.0.0.1,IP:::1,email:a@a.test,URI:https://a.test/,RID:1.2.3,otherName:1.3.6.1.4.1.311.20.2.3;UTF8:a@a.test",
  "nameConstraints=permitted;DNS:a.test,permitted;email:.a.test,permitted;URI:.a.test,excluded;IP:10.1.0.0/255.255.0.0",
  "crlDistributionPoints=URI:http://a.test/crl",
  "authorityInfoAccess=OCSP;URI:http://a.test/ocsp",
  "certificatePolicies=1.2.3",
  "keyUsage=keyCertSign,cRLSign,digitalSignature",
  "extendedKeyUsage=clientAuth",
]
  .map((each) => `-addext ${each}`)
  .join(" ");
bench.openssl(
  `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out crt -subj /O=Fuzz/CN=a.test ${extensions}`,
);
bench.write("index", "R\t491231000000Z\t240101000000Z,keyCompromise\t0A\tunknown\t/CN=a\n");
bench.write("number", "01\n");
bench.write("ca.cnf", "[ca]\ndefault_ca=a\n[a]\ndatabase=index\ncrlnumber=number\ndefault_md=sha256");
const certificate = readCertificate(made("x509 -in crt -outform DER"));
const pkcs12 = "pkcs12 -export -in crt -inkey key -name one -passout pass:secret -iter 1";
const objects = [
  certificate.der,
  made(`req -new -key key -subj /CN=a.test ${extensions} -outform DER`),
  Buffer.from(
    made("ca -config ca.cnf -gencrl -crldays 1 -cert crt -keyfile key")
      .toString()
      .replace(/-----.*/g, ""),
    "base64",
  ),
  made("crl2pkcs7 -nocrl -certfile crt -outform DER"),
  made("ec -in key -outform DER"),
  made("pkey -in key -pubout -outform DER"),
  made("genpkey -algorithm RSA-PSS -pkeyopt rsa_keygen_bits:1024 -outform DER"),
  made("pkcs8 -topk8 -in key -outform DER -passout pass:secret -iter 1"),
  made("pkcs8 -topk8 -in key -outform DER -passout pass:secret -scrypt -scrypt_N 2"),
];
const stores = [
  made(pkcs12),
  made(`${pkcs12} -nomac -certpbe NONE`),
  made(`${pkcs12} -nomac -certpbe NONE -keypbe NONE`),
  made(`${pkcs12} -nomac -certpbe PBE-SHA1-3DES -keypbe PBE-SHA1-3DES`),
];
const pems = [
  Buffer.concat([bench.read("key"), bench.read("crt")]),
  made("ec -in key -aes128 -passout pass:secret"),
];
bench.openssl("ocsp -issuer crt -serial 10 -serial 11 -reqout ask");
const question = bench.read("ask");
const answer = made("ocsp -index index -CA crt -rsigner crt -rkey key -reqin ask -noverify", "-respout");
bench.remove();

const { root, leaf } = await sampleHierarchy();
const secret = { algorithm: "AES", bytes: Buffer.alloc(16, 7) };
const sealed = writeSealedObject({
  algorithm: der.sequence(der.oid("1.2.3"), der.sequence(der.integer(1))),
  data: secret.bytes,
});

/** What it finds must also be fit for an answer of the API. */
const examine = (file) => examinationSchema.parse(examineFile(file, { password: "secret" }, now));

function reopen(file) {
  examine(file);
  writeKeystore(readKeystore(file, "secret").entries, { format: "jks", password: "secret" });
}

/** Anyone who knows a store's password can mend its digest. */
function withDigest(body) {
  const salt = Buffer.concat([der.utf16be("secret"), Buffer.from("Mighty Aphrodite")]);
  return Buffer.concat([body, hash("sha1", Buffer.concat([salt, body]), "buffer")]);
}

function judge(bytes) {
  const shown = readCertificate(bytes);
  usageFault([shown], "clientAuth");
  findPath([shown], { anchors: [certificate] });
  findPath([certificate], { anchors: [shown] });
  return [
    forbiddenName(shown, certificate),
    forbiddenName(certificate, shown),
    crlAddressesOf(shown),
    ocspAddressesOf(shown),
  ];
}

export const binaryTargets = {
  "certificates, requests, CRLs and keys": { seeds: objects, mutate: mutateDer, parse: examine },
  "a client's certificate": { seeds: [certificate.der], mutate: mutateDer, parse: judge },
  PEM: { seeds: pems, mutate: mutateBytes, parse: examine },
  "PKCS#12": { seeds: stores, mutate: mutateDer, parse: reopen },
  JKS: {
    seeds: [
      writeKeystore([leaf.entry, root.trusted], { format: "jks", password: "secret" }).subarray(0, -20),
    ],
    mutate: mutateBytes,
    parse: (body) => reopen(withDigest(body)),
  },
  "secret keys": {
    seeds: [secretKeyForJceks(secret), secretKeyForPkcs12(secret)],
    mutate: mutateBytes,
    parse: readSecretKey,
  },
  "sealed Java objects": {
    seeds: [sealed],
    mutate: mutateBytes,
    parse: (bytes) => readSealedObject(new DataReader(bytes)),
  },
  "OCSP requests": { seeds: [question], mutate: mutateDer, parse: readOcspRequest },
  "OCSP responses": {
    seeds: [answer],
    mutate: mutateDer,
    parse: (bytes) => readOcspResponse(bytes, { certificate: { serial: "0a" }, issuer: certificate, now }),
  },
};
