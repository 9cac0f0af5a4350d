import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { KeysteadError } from "@/lib/core/errors";
import { faultOf } from "@/test/support/pki/samples";
import { workbench } from "@/test/support/pki/workbench";
import { sha256 } from "../fingerprint";
import { examineFile } from "./examine-file";

const bench = workbench();
afterAll(bench.remove);
const legacy = "-provider legacy -provider default";
const examine = (name, password) => examineFile(bench.read(name), { password }, new Date());

function spkiSha256(name) {
  bench.openssl(`pkey -in ${name}.key -pubout -outform DER -out spki.der`);
  return sha256(bench.read("spki.der"));
}

bench.openssl("genpkey -algorithm RSA -out rsa.key");
bench.openssl("genpkey -algorithm RSA-PSS -out pss.key");
bench.openssl("genpkey -algorithm EC -pkeyopt ec_paramgen_curve:secp256k1 -out ec.key");
bench.openssl("genpkey -algorithm Ed25519 -out ed.key");
bench.openssl("dsaparam -genkey -noout -out dsa.key 1024");
for (const name of ["rsa", "pss", "ec", "ed", "dsa"]) {
  bench.openssl(`req -x509 -key ${name}.key -subj /CN=${name} -out ${name}.crt`);
  bench.openssl(
    `req -new -key ${name}.key -subj /CN=${name} -addext subjectAltName=DNS:a.example -out ${name}.csr`,
  );
}

describe("what openssl writes", () => {
  test.each([
    ["rsa", "pkey -traditional"],
    ["rsa", "rsa -traditional -outform DER"],
    ["rsa", "pkey -traditional -des3"],
    ["rsa", `pkey -traditional -des ${legacy}`],
    ["ec", "pkey -traditional -aes192"],
    ["ec", "ec -outform DER"],
    ["dsa", "pkey -traditional -camellia256"],
    ["ed", "pkcs8 -topk8 -nocrypt -outform DER"],
    ["ed", "pkcs8 -topk8 -scrypt"],
    ["ed", "pkcs8 -topk8 -v2 aes128 -v2prf hmacWithSHA512 -outform DER"],
    ["ed", "pkcs8 -topk8 -v2 aria256"],
    ["ed", `pkcs8 -topk8 -v2 rc2-40-cbc ${legacy}`],
    ["pss", "pkcs8 -topk8 -v2 des3"],
    ...["MD5-DES", "SHA1-DES", "MD5-RC2-64", "SHA1-RC2-64", "SHA1-2DES", "SHA1-RC2-128"].map((scheme) => [
      "ec",
      `pkcs8 -topk8 -v1 PBE-${scheme} ${legacy}`,
    ]),
  ])("a key: %s, %s", (name, command) => {
    bench.openssl(`${command} -in ${name}.key -passout pass:pässword -out converted`);
    expect(examine("converted", "pässword").items).toMatchObject([
      { kind: "key", spkiSha256: spkiSha256(name) },
    ]);
  });

  test("an encrypted traditional key on one line, and its password faults", () => {
    const pem = bench.openssl("pkey -traditional -aes128 -in ec.key -passout pass:secret");
    bench.write("joined", pem.replaceAll("\n", ""));
    expect(examine("joined", "secret").items[0].spkiSha256).toBe(spkiSha256("ec"));
    expect(faultOf(() => examine("joined", undefined)).code).toBe("password_required");
    expect(faultOf(() => examine("joined", "other")).code).toBe("wrong_password");
  });

  test.each([
    ["", "pässwörd"],
    ["-legacy", "pässwörd"],
    ["-legacy", ""],
    ["-macalg sha512 -keypbe aes-128-cbc -certpbe des-ede3-cbc", "secret"],
    ["-macalg md5 -nomaciter -noiter", "secret"],
    ["-keypbe NONE -certpbe NONE", "secret"],
  ])("PKCS#12 with the options %j and the password %j", (options, password) => {
    bench.openssl(
      `pkcs12 -export -inkey rsa.key -in rsa.crt -name Web -passout pass:${password} ${options} -out store`,
    );
    expect(examine("store", password).items).toMatchObject([
      { kind: "key", alias: "web", locked: false, spkiSha256: spkiSha256("rsa") },
      { kind: "certificate", subject: "CN=rsa" },
    ]);
  });

  test("RC4 is named as unsupported, and not taken for a wrong password", () => {
    bench.openssl(
      "pkcs12 -export -legacy -nokeys -in rsa.crt -certpbe PBE-SHA1-RC4-128 -passout pass:x -out store",
    );
    expect(faultOf(() => examine("store", "x"))).toEqual({
      code: "format_unsupported",
      message: expect.stringContaining("RC4"),
    });
  });

  test.each(["rsa", "pss", "ec", "ed", "dsa"])("signatures by a key of type %s are checked", (name) => {
    expect(examine(`${name}.crt`).items[0].selfSigned).toBe(true);
    bench.openssl(`req -in ${name}.csr -outform DER -out request`);
    expect(examine("request").items).toMatchObject([
      { signatureValid: true, alternativeNames: ["DNS:a.example"] },
    ]);
    bench.write(
      "request",
      Buffer.from(bench.read("request").toString("latin1").replace("a.example", "b.example"), "latin1"),
    );
    expect(examine("request").items[0].signatureValid).toBe(false);
  });

  test("public keys in both forms", () => {
    for (const form of ["-pubout", "-RSAPublicKey_out"]) {
      bench.openssl(`rsa -in rsa.key ${form} -out public`);
      expect(examine("public").items).toMatchObject([
        { kind: "public-key", bits: 2048, spkiSha256: spkiSha256("rsa") },
      ]);
    }
  });

  test("a CRL, with its reasons", () => {
    bench.write("index", "R\t400101000000Z\t250102030405Z,keyCompromise\t80FF\tunknown\t/CN=x\n");
    bench.write("ca.cnf", "[ca]\ndefault_ca=x\n[x]\ndatabase=index\ndefault_md=sha256\ndefault_crl_days=1\n");
    bench.openssl("ca -config ca.cnf -gencrl -keyfile ec.key -cert ec.crt -out list.crl");
    expect(examine("list.crl").items).toMatchObject([
      {
        kind: "crl",
        issuer: "CN=ec",
        revoked: [{ serial: "80ff", at: "2025-01-02T03:04:05.000Z", reason: "keyCompromise" }],
      },
    ]);
  });

  test("extensions are decoded", () => {
    const extensions = {
      "subjectAltName=DNS:*.a.example,IP:2001:db8::1,email:a@b.example,otherName:msUPN;UTF8:u@ad": [
        "DNS:*.a.example",
        "IP:2001:db8::1",
        "email:a@b.example",
        "UPN:u@ad",
      ],
      "keyUsage=digitalSignature,decipherOnly": ["digitalSignature", "decipherOnly"],
      "extendedKeyUsage=serverAuth,1.2.3": ["serverAuth", "1.2.3"],
      "nameConstraints=permitted;IP:10.0.0.0/255.0.0.0,excluded;DNS:.x": [
        "Permitted: IP:10.0.0.0/255.0.0.0",
        "Excluded: DNS:.x",
      ],
      "crlDistributionPoints=URI:http://a.example/crl": ["URI:http://a.example/crl"],
      "authorityInfoAccess=OCSP;URI:http://a.example/ocsp": ["ocsp: URI:http://a.example/ocsp"],
      "certificatePolicies=2.23.140.1.2.1": ["2.23.140.1.2.1 (domain validated)"],
      "tlsfeature=status_request": ["OCSP must-staple"],
      "1.2.3.4=ASN1:UTF8String:hello": ["hello"],
      "1.2.3.5=DER:ff": ["ff"],
    };
    bench.openssl(
      `req -x509 -key ed.key -subj /CN=x -out rich.crt ${Object.keys(extensions)
        .map((each) => `-addext ${each}`)
        .join(" ")}`,
    );
    expect(examine("rich.crt").items[0].extensions.map(({ lines }) => lines)).toEqual(
      expect.arrayContaining(Object.values(extensions)),
    );
  });
});

test("mutated files give a result or one of our own errors", () => {
  const p12 = "pkcs12 -export -inkey ed.key -in ed.crt -certfile ec.crt -passout pass:secret -iter 1";
  const commands = [
    `${p12} -nomac -keypbe NONE -certpbe NONE`,
    `${p12} -nomac -legacy`,
    p12,
    "x509 -in pss.crt -outform DER",
    "x509 -in ec.crt",
    "req -in dsa.csr -outform DER",
    "crl2pkcs7 -nocrl -certfile ec.crt -outform DER",
    "ec -in ec.key -outform DER",
    "pkey -in dsa.key -pubout -outform DER",
    "pkcs8 -topk8 -in ed.key -outform DER -passout pass:secret -iter 1",
    "pkcs8 -topk8 -in ed.key -outform DER -passout pass:secret -scrypt -scrypt_N 2",
  ];
  const files = commands.map((command) => {
    bench.openssl(`${command} -out seed`);
    return bench.read("seed");
  });
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...files), edits, (file, changes) => {
    const mutated = Buffer.from(file);
    for (const [position, byte] of changes) mutated[position % mutated.length] = byte;
    try {
      expect(examineFile(mutated, { password: "secret" }, new Date()).items).toBeInstanceOf(Array);
    } catch (error) {
      if (!(error instanceof KeysteadError)) throw error;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 4000 });
});
