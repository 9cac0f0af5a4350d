import { signerFor } from "@/lib/formats/keys/signatures";
import { leafOf } from "@/lib/formats/keystore/entry";
import { parseName } from "@/lib/formats/names/parse-name";
import { mergeExtensions } from "@/lib/formats/x509/extensions";
import { identityOf } from "@/lib/formats/x509/identity";
import { requestPem } from "@/lib/formats/x509/request";
import { writeOutput } from "../../terminal/files";
import { parseExtensionFlags } from "./extension-flag";
import type { KeytoolFlags } from "./flags";
import { openKeyPair } from "./store-flags";

/** Unlike keytool's, the request repeats the certificate's alternative names and usages unless it has a new subject. */
export async function run(flags: KeytoolFlags): Promise<void> {
  const extensions = parseExtensionFlags(flags.ext);
  const entry = await openKeyPair(flags);
  const base =
    flags.dname === undefined
      ? identityOf(leafOf(entry))
      : { subject: parseName(flags.dname), extensions: [] };
  const identity = { subject: base.subject, extensions: mergeExtensions(base.extensions, extensions) };
  await writeOutput(flags.file, requestPem(identity, signerFor(entry.key, flags.sigalg)));
}
