import { KeysteadError } from "@/lib/core/errors";
import { certificateItem } from "@/lib/formats/files/examine-file";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { chainFromReply } from "@/lib/formats/keystore/ca-reply";
import { checkedAlias, type FileEntry, requireFreeAlias, requireKeyPair } from "@/lib/formats/keystore/entry";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { Issuers } from "@/lib/formats/x509/chain";
import { chainWarnings } from "@/lib/formats/x509/warnings";
import { confirm } from "../../terminal/ask";
import { parseInput } from "../../terminal/files";
import { note, printWarnings } from "../../terminal/print";
import { renderItems } from "../render";
import { type EditableStore, editStore, withEntry } from "../store-file";
import type { KeytoolFlags } from "./flags";
import { openNamedEntry, storeToCreate } from "./store-flags";

async function withReply(
  store: EditableStore,
  entry: FileEntry,
  reply: Certificate[],
  flags: KeytoolFlags,
): Promise<EditableStore> {
  const spki = entry.chain[0]?.spki ?? spkiOf(requireKeyPair(await openNamedEntry(store, flags)).key);
  const chain = chainFromReply(reply, { spki, entries: store.entries });
  printWarnings(chainWarnings(chain, new Issuers([])));
  return withEntry(store, { ...entry, chain });
}

/** As in keytool, a certificate that the store already vouches for needs no confirmation. */
function confirmTrust(store: EditableStore, certificate: Certificate): void {
  const trusted = store.entries.flatMap(({ type, chain }) => (type === "trusted" ? chain : []));
  if (new Issuers(trusted).issuerOf(certificate)) return;
  for (const line of renderItems([certificateItem(certificate, new Date())])) note(line);
  if (!confirm("Trust this certificate?"))
    throw new KeysteadError("not_confirmed", "The certificate was not added. Answer yes, or give -noprompt.");
}

/** A reply if the alias names a key pair, and otherwise a certificate to trust. */
export async function run(flags: KeytoolFlags): Promise<void> {
  const alias = checkedAlias(flags.alias);
  const certificates = parseInput(flags.file, readCertificates);
  const [first] = certificates;
  await editStore(storeToCreate(flags), (store) => {
    const entry = store.entries.find((candidate) => candidate.alias === alias);
    if (entry?.type === "key") return withReply(store, entry, certificates, flags);
    requireFreeAlias(store.entries, alias);
    if (certificates.length > 1)
      note(
        `Warning: Only the first of the file's ${certificates.length} certificates is added. Use importkeystore to add them all.`,
      );
    if (!flags.noprompt) confirmTrust(store, first);
    return withEntry(store, { type: "trusted", alias, chain: [first] });
  });
  note(`Saved the certificate of "${alias}" in ${flags.keystore}.`);
}
