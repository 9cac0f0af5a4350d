import { existsSync } from "node:fs";
import path from "node:path";
import { KeysteadError } from "@/lib/core/errors";
import { readCertificates, readKeyFile } from "@/lib/formats/files/read-objects";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { chainFromReply } from "@/lib/formats/keystore/ca-reply";
import { aliasDispenser, aliasFor, checkedAlias, type Entry, leafOf } from "@/lib/formats/keystore/entry";
import { Issuers } from "@/lib/formats/x509/chain";
import { chainWarnings } from "@/lib/formats/x509/warnings";
import { parseInput } from "../terminal/files";
import { newPassword } from "../terminal/passwords";
import { note, printWarnings } from "../terminal/print";
import { type EditableStore, editStore, openStore, withEntry } from "./store-file";

export interface CreateFlags {
  keystore?: string;
  key?: string;
  keyPassword?: string;
  cert?: string;
  alias?: string;
  truststore?: string;
  caRoot?: string[];
  password?: string;
  format: EditableStore["format"];
}

const wrongArguments = (message: string): KeysteadError => new KeysteadError("invalid_input", message);

/** Each is named after its file. */
function readAuthorities(lists: string[]): Entry[] {
  return lists
    .flatMap((list) => list.split(",").map((file) => file.trim()))
    .filter(Boolean)
    .flatMap((file) => {
      const alias = checkedAlias(path.parse(file).name);
      return parseInput(file, readCertificates).map(
        (certificate): Entry => ({ type: "trusted", alias, chain: [certificate] }),
      );
    });
}

function readKeyPair(
  flags: CreateFlags & { key: string; cert: string },
  password: string,
  authorities: Entry[],
): Entry {
  const { key } = parseInput(flags.key, (bytes) => readKeyFile(bytes, flags.keyPassword ?? password));
  const reply = parseInput(flags.cert, readCertificates);
  const chain = chainFromReply(reply, { spki: spkiOf(key), entries: authorities, allowIncomplete: true });
  printWarnings(chainWarnings(chain, new Issuers([])));
  return {
    type: "key",
    alias: checkedAlias(flags.alias ?? aliasFor(leafOf({ alias: flags.cert, chain }))),
    key,
    chain,
  };
}

function withAuthorities(store: EditableStore, authorities: Entry[]): EditableStore {
  const dispense = aliasDispenser(store.entries.map(({ alias }) => alias));
  return authorities.reduce((result, entry) => {
    const known = result.entries.some(
      ({ type, chain }) => type === "trusted" && chain[0]?.sha256 === leafOf(entry).sha256,
    );
    return known ? result : withEntry(result, { ...entry, alias: dispense(entry.alias) });
  }, store);
}

/** A store that exists keeps its other entries. */
export async function create(flags: CreateFlags): Promise<void> {
  const { keystore, truststore, key, cert } = flags;
  if (!keystore && !truststore) throw wrongArguments("Give --keystore, --truststore or both.");
  if (keystore && !(key && cert)) throw wrongArguments("--keystore needs --key and --cert.");
  if (!keystore && (key || cert)) throw wrongArguments("--key and --cert need --keystore.");
  if (truststore && !flags.caRoot) throw wrongArguments("--truststore needs --ca-root.");

  const password = {
    flag: "--password",
    value: await newPassword("the stores", { flag: "--password", value: flags.password }),
  };
  const authorities = readAuthorities(flags.caRoot ?? []);
  // Whatever can be refused is refused before either file is written.
  if (truststore && existsSync(truststore)) await openStore(truststore, password);
  if (keystore && key && cert) {
    const entry = readKeyPair({ ...flags, key, cert }, password.value, authorities);
    await editStore({ file: keystore, password, create: flags.format }, (store) => withEntry(store, entry));
    note(`Wrote the key "${entry.alias}" to ${keystore}.`);
  }
  if (truststore) {
    await editStore({ file: truststore, password, create: flags.format }, (store) =>
      withAuthorities(store, authorities),
    );
    note(`Wrote the CA certificates to ${truststore}.`);
  }
}
