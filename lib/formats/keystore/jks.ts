import { hash, timingSafeEqual } from "node:crypto";
import { readEmbedded } from "../asn1/read";
import { utf16be } from "../asn1/write";
import { readEncrypted, writeEncrypted } from "../encryption/encrypted";
import { damaged, passwordFault, unsupported } from "../faults";
import { requireWithin } from "../limits";
import { type Certificate, readCertificate } from "../x509/certificate";
import { aliasDispenser, type FileEntry, type Keystore, leafOf, normaliseAlias } from "./entry";
import { DataReader, date, sized, text, unsigned } from "./java-data";
import { lockedKey } from "./locking";
import { readSealedObject, writeSealedObject } from "./secret-keys";

// JKS and JCEKS: a magic number, a version, the entries, and a SHA-1 digest of all that with the password.

type JavaFormat = "jks" | "jceks";

const magics = { jks: 0xfeedfeed, jceks: 0xcececece };
const entryTags = { key: 1, trusted: 2, secret: 3 };

export function javaFormatOf(bytes: Buffer): JavaFormat | undefined {
  return (["jks", "jceks"] as const).find(
    (format) => bytes.length >= 4 && bytes.readUInt32BE() === magics[format],
  );
}

function integrityDigest(password: string, body: Buffer): Buffer {
  return hash("sha1", Buffer.concat([utf16be(password), Buffer.from("Mighty Aphrodite"), body]), "buffer");
}

function readEntry(reader: DataReader, version: number, dispense: (alias: string) => string): FileEntry {
  const certificate = (): Certificate => {
    if (version === 2) reader.text();
    return readCertificate(reader.sized());
  };
  const tag = reader.unsigned(4);
  const alias = reader.text();
  requireWithin("characters in an alias", alias.length);
  const named = { alias: dispense(normaliseAlias(alias)), created: reader.date() };
  if (tag === entryTags.trusted) return { ...named, type: "trusted", chain: [certificate()] };
  if (tag === entryTags.secret) return { ...named, type: "secret", key: readSealedObject(reader), chain: [] };
  if (tag !== entryTags.key) throw damaged(`an entry has the unknown type ${tag}`);
  const key = readEncrypted(readEmbedded(reader.sized()));
  const length = reader.unsigned(4);
  requireWithin("certificates in a chain", length);
  return { ...named, type: "key", key, chain: Array.from({ length }, certificate) };
}

/** As with keytool, a store of certificates alone opens without its password, unchecked. */
export function readJavaStore(bytes: Buffer, format: JavaFormat, password: string | undefined): Keystore {
  const reader = new DataReader(bytes);
  reader.bytes(4);
  const version = reader.unsigned(4);
  if (version !== 1 && version !== 2) throw unsupported(`version ${version} of ${format.toUpperCase()}`);
  const length = reader.unsigned(4);
  requireWithin("entries in a file", length);
  const dispense = aliasDispenser();
  const entries = Array.from({ length }, () => readEntry(reader, version, dispense));
  const expected = integrityDigest(password ?? "", bytes.subarray(0, reader.position));
  if (timingSafeEqual(reader.bytes(expected.length), expected)) return { format, entries, warnings: [] };
  if (password !== undefined || entries.some(({ type }) => type !== "trusted")) throw passwordFault(password);
  const message = "No password was given, so the file's integrity is unchecked.";
  return { format, entries, warnings: [{ code: "integrity_unchecked", message }] };
}

export function writeJavaStore(
  entries: FileEntry[],
  format: JavaFormat,
  password: string,
  keyPassword: string,
): Buffer {
  const certificate = ({ der }: Certificate): Buffer[] => [text("X.509"), sized(der)];
  const contentOf = (entry: FileEntry): Buffer[] => {
    if (entry.type === "trusted") return certificate(leafOf(entry));
    const key = lockedKey(entry, format, keyPassword);
    if (entry.type === "secret") return [writeSealedObject(key)];
    return [sized(writeEncrypted(key)), unsigned(4, entry.chain.length), ...entry.chain.flatMap(certificate)];
  };
  const body = Buffer.concat([
    ...[magics[format], 2, entries.length].map((value) => unsigned(4, value)),
    ...entries.flatMap((entry) => [
      unsigned(4, entryTags[entry.type]),
      text(entry.alias),
      date(entry.created ?? new Date()),
      ...contentOf(entry),
    ]),
  ]);
  return Buffer.concat([body, integrityDigest(password, body)]);
}
