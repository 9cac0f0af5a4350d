import { KeysteadError } from "@/lib/core/errors";
import { readRequestFile } from "@/lib/formats/files/read-objects";
import { checkSignature, signerFor } from "@/lib/formats/keys/signatures";
import { leafOf } from "@/lib/formats/keystore/entry";
import { parseName } from "@/lib/formats/names/parse-name";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { isSelfSigned } from "@/lib/formats/x509/chain";
import { isAuthority } from "@/lib/formats/x509/extensions";
import { issueCertificate } from "@/lib/formats/x509/issue-certificate";
import { certificateWarnings } from "@/lib/formats/x509/warnings";
import { parseInput, writeOutput } from "../../terminal/files";
import { note, printWarnings } from "../../terminal/print";
import { parseExtensionFlags } from "./extension-flag";
import type { KeytoolFlags } from "./flags";
import { openKeyPair } from "./store-flags";
import { validityOf } from "./validity-flags";

export async function run(flags: KeytoolFlags): Promise<void> {
  const validity = validityOf(flags);
  const entry = await openKeyPair(flags);
  const request = parseInput(flags.infile, readRequestFile);
  if (checkSignature(request.der, request.spki) !== "valid")
    throw new KeysteadError(
      "file_damaged",
      "The request's signature is not valid, so its sender may not hold the key.",
    );
  const authority = leafOf(entry);
  if (!isAuthority(authority))
    note(`Warning: "${entry.alias}" is not a CA (-ext BC=ca:true), so clients will refuse what it signs.`);
  if (authority.notAfter <= validity.notBefore)
    throw new KeysteadError(
      "wrong_contents",
      `The certificate of "${entry.alias}" ends before this one would start.`,
    );
  if (authority.notAfter < validity.notAfter) {
    validity.notAfter = authority.notAfter;
    note(`The certificate was shortened to end with its CA's, at ${authority.notAfter.toISOString()}.`);
  }
  const holder = {
    spki: request.spki,
    subject: flags.dname === undefined ? request.subject : parseName(flags.dname),
    extensions: parseExtensionFlags(flags.ext, request.extensions),
  };
  const certificate = issueCertificate(holder, validity, {
    certificate: authority,
    signer: signerFor(entry.key, flags.sigalg),
  });
  const chain = [certificate, ...entry.chain.filter((issuer) => !isSelfSigned(issuer))];
  await writeOutput(
    flags.outfile,
    flags.rfc ? certificatesToPem(chain) : Buffer.concat(chain.map(({ der }) => der)),
  );
  printWarnings(certificateWarnings(certificate, new Date()));
}
