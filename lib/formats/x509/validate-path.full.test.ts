import { afterAll, expect, test } from "vitest";
import { NEW_EC_KEY } from "@/test/support/pki/authorities";
import { workbench } from "@/test/support/pki/workbench";
import { certificatesFromPem, certificatesToPem } from "./certificate";
import { findPath, usageFault } from "./validate-path";

const bench = workbench();
afterAll(bench.remove);
bench.write("empty.cnf", "");

const CA = "basicConstraints=critical,CA:TRUE";

/** openssl makes a chain from the root down. Each level is a list of extensions, or of flags. */
function chainOf(levels) {
  return levels
    .map((parts, level) => {
      const flags = parts.map((part) => (part.startsWith("-") ? part : `-addext ${part}`)).join(" ");
      const issuer = level > 0 ? `-CA ${level - 1}.pem -CAkey ${level - 1}.key` : "";
      bench.openssl(
        `req -x509 -config empty.cnf ${NEW_EC_KEY} -subj /CN=level${level} ${issuer} ${flags} -keyout ${level}.key -out ${level}.pem`,
      );
      return certificatesFromPem(bench.read(`${level}.pem`).toString())[0];
    })
    .reverse();
}

function opensslAccepts(chain) {
  bench.write("sent.pem", certificatesToPem(chain));
  try {
    return Boolean(
      bench.openssl("verify -auth_level 2 -purpose sslclient -CAfile 0.pem -untrusted sent.pem sent.pem"),
    );
  } catch {
    return false;
  }
}

const permits = "nameConstraints=critical,permitted;DNS:example.org";
const client = "extendedKeyUsage=clientAuth";

test.each([
  ["a plain chain", true, [[CA], [CA], [client]]],
  ["an issuer that is no CA", false, [[CA], ["basicConstraints=CA:FALSE"], [client]]],
  ["an issuer without basic constraints", false, [[CA], [client], [client]]],
  ["an issuer that may not sign certificates", false, [[CA], [CA, "keyUsage=digitalSignature"], [client]]],
  ["a path of the allowed length", true, [[`${CA},pathlen:1`], [`${CA},pathlen:0`], [client]]],
  ["a path that is too long", false, [[`${CA},pathlen:0`], [CA], [client]]],
  ["a permitted name", true, [[CA, permits], [CA], ["subjectAltName=DNS:a.example.org"]]],
  [
    "a name outside the root's constraints",
    false,
    [[CA, permits], [CA], ["subjectAltName=DNS:a.example.com"]],
  ],
  ["an unknown critical extension", false, [[CA], [CA], ["1.2.3.4=critical,ASN1:NULL"]]],
  ["a SHA-1 signature", false, [[CA], [CA], [client, "-sha1"]]],
  ["a server's certificate", false, [[CA], [CA], ["extendedKeyUsage=serverAuth"]]],
  ["an issuer for servers only", false, [[CA], [CA, "extendedKeyUsage=serverAuth"], [client]]],
])("as in openssl, %s lets a client in: %s", (_, expected, levels) => {
  const chain = chainOf(levels);
  const path = findPath(chain, { anchors: chain.slice(-1) });
  expect([Array.isArray(path) && !usageFault(path, "clientAuth"), opensslAccepts(chain)]).toEqual([
    expected,
    expected,
  ]);
});

test("a root of the same name but with another key is not the anchor", () => {
  const [real, forged] = [chainOf([[CA], [client]]), chainOf([[CA], [client]])];
  expect(findPath(forged, { anchors: real.slice(-1) })).toMatchObject({ code: "untrusted" });
});
