import { fieldError } from "@/lib/core/errors";
import { examineFile } from "@/lib/formats/files/examine-file";
import { readCertificates, readKeyFile } from "@/lib/formats/files/read-objects";
import { bytesOf } from "@/lib/formats/files/upload-bytes";
import { requireMatchingHalves } from "@/lib/formats/keys/matching-halves";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { chainFromReply, type ReplyTarget } from "@/lib/formats/keystore/ca-reply";
import { aliasFor, type Entry, leafOf } from "@/lib/formats/keystore/entry";
import type { StoreFormat } from "@/lib/formats/keystore/formats";
import { unlock } from "@/lib/formats/keystore/locking";
import { readKeystore } from "@/lib/formats/keystore/read-keystore";
import type { Examination, Warning } from "@/lib/formats/views";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { readCertreqInf } from "@/lib/formats/x509/certreq-inf";
import { type NewEntry, toNewEntry } from "../entries/new-entry";
import type { StoreUpload } from "./schema";

// These run in a worker.

export interface Imported {
  format: StoreFormat;
  entries: NewEntry[];
  warnings: Warning[];
}

function toCheckedEntry(entry: Entry): NewEntry {
  if (entry.type === "key") requireMatchingHalves(entry.key);
  return toNewEntry(entry);
}

export function readStore({ file, password, keyPasswords = {} }: StoreUpload): Imported {
  const { format, entries, warnings } = readKeystore(bytesOf(file), password);
  const isBare = ({ type, chain }: (typeof entries)[number]): boolean => type === "key" && chain.length === 0;
  if (format === "pem" && entries.some(isBare) && entries.some(({ type }) => type === "trusted"))
    throw fieldError(
      "file",
      "The private key in this file matches none of its certificates.",
      "key_mismatch",
    );
  const own = new Map(Object.entries(keyPasswords).map(([alias, text]) => [alias.toLowerCase(), text]));
  return {
    format,
    warnings,
    entries: unlock(entries, (alias) => [own.get(alias), password ?? ""]).map(toCheckedEntry),
  };
}

/** A key in one file, and its certificates in another. */
export function readKeyPair(
  { file, password }: StoreUpload,
  certificates: string,
  known: ReplyTarget["entries"],
): Imported {
  const { key } = readKeyFile(bytesOf(file), password);
  const chain = readReply(certificates, { spki: spkiOf(key), entries: known, allowIncomplete: true });
  const entry: Entry = { type: "key", alias: aliasFor(leafOf({ alias: "", chain })), key, chain };
  return { format: "pem", entries: [toCheckedEntry(entry)], warnings: [] };
}

export function readTrusted(file: string): Certificate[] {
  return readCertificates(bytesOf(file));
}

export function readReply(file: string, target: ReplyTarget): Certificate[] {
  return chainFromReply(readCertificates(bytesOf(file)), target);
}

export function readInf(file: string): ReturnType<typeof readCertreqInf> {
  return readCertreqInf(bytesOf(file));
}

export function examine(
  file: string,
  passwords: { password?: string; keyPassword?: string },
  now: Date,
): Examination {
  return examineFile(bytesOf(file), passwords, now);
}
