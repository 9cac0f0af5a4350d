import { KeysteadError } from "@/lib/core/errors";
import { generateKey } from "@/lib/formats/keys/generate-key";
import { curveNames, type KeyType, keyLabel } from "@/lib/formats/keys/key-types";
import { signerFor } from "@/lib/formats/keys/signatures";
import { checkedAlias, requireFreeAlias } from "@/lib/formats/keystore/entry";
import { parseName } from "@/lib/formats/names/parse-name";
import { selfSign } from "@/lib/formats/x509/issue-certificate";
import { note } from "../../terminal/print";
import { editStore, underKeyPassword, withEntry } from "../store-file";
import { parseExtensionFlags } from "./extension-flag";
import type { KeytoolFlags } from "./flags";
import { storeToCreate } from "./store-flags";
import { validityOf } from "./validity-flags";

function keyTypeOf({ keyalg, keysize, groupname }: KeytoolFlags): KeyType {
  const algorithm = keyalg.toUpperCase();
  if (algorithm === "RSA") return { algorithm, bits: keysize ?? 3072 };
  if (algorithm === "ED25519" || (algorithm === "EDDSA" && keysize !== 448)) return { algorithm: "Ed25519" };
  const wanted = (groupname ?? `P-${keysize ?? 256}`)
    .toLowerCase()
    .replace(/^(?:secp(\d+)r1|prime(256)v1)$/, "p-$1$2");
  const curve = curveNames.find((name) => name.toLowerCase() === wanted);
  if (algorithm === "EC" && curve) return { algorithm, curve };
  throw new KeysteadError(
    "invalid_input",
    `Keystead generates RSA and Ed25519 keys, and EC keys on ${curveNames.join(", ")}.`,
  );
}

export async function run(flags: KeytoolFlags): Promise<void> {
  if (flags.dname === undefined)
    throw new KeysteadError("invalid_input", 'Give the subject with -dname, such as "CN=example.org".');
  const alias = checkedAlias(flags.alias);
  const identity = { subject: parseName(flags.dname), extensions: parseExtensionFlags(flags.ext) };
  const [type, validity] = [keyTypeOf(flags), validityOf(flags)];
  const key = await generateKey(type);
  const chain = [selfSign(identity, validity, signerFor(key, flags.sigalg))];
  await editStore(storeToCreate(flags), (store) => {
    requireFreeAlias(store.entries, alias);
    return withEntry(store, underKeyPassword(store, { type: "key", alias, key, chain }, flags.keypass));
  });
  note(`Generated the ${keyLabel(type)} key pair "${alias}" in ${flags.keystore}.`);
}
