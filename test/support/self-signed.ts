import { generateKeyPairSync } from "node:crypto";
import { signerFor } from "@/lib/formats/keys/signatures";
import { parseName } from "@/lib/formats/names/parse-name";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { alternativeNamesExtension, basicConstraintsExtension } from "@/lib/formats/x509/extensions";
import { selfSign, validFor } from "@/lib/formats/x509/issue-certificate";

/** A key and certificate for a server on loopback. Like that of `openssl req -x509`, it is its own CA. */
export function selfSigned() {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const extensions = [alternativeNamesExtension(["localhost", "127.0.0.1"]), basicConstraintsExtension(true)];
  const certificate = selfSign(
    { subject: parseName("CN=localhost"), extensions },
    validFor(30, new Date(Date.now() - 60_000)),
    signerFor(privateKey.export({ type: "pkcs8", format: "der" })),
  );
  return { key: privateKey.export({ type: "pkcs8", format: "pem" }), cert: certificatesToPem([certificate]) };
}
