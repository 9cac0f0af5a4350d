import { KeysteadError } from "@/lib/core/errors";
import { jceksIterations } from "../encryption/jceks-protector";
import { modernIterations } from "../encryption/pbes2";
import { requireAffordable } from "../encryption/scheme";
import { requireWithin } from "../limits";
import { toPem } from "../text/pem";
import type { Warning } from "../views";
import { certificatesToPem } from "../x509/certificate";
import { Issuers, mayBeIssuedBy } from "../x509/chain";
import type { FileEntry } from "./entry";
import { formatNames, passwordCaveats, type StoreFormat } from "./formats";
import { writeJavaStore } from "./jks";
import { unlock } from "./locking";
import { writePkcs12 } from "./write-pkcs12";

export interface Protection {
  format: StoreFormat;
  password: string;
  /** By default the store's password, which Tomcat and most other programs need. */
  keyPassword?: string;
}

function writePem(entries: FileEntry[]): Buffer {
  const open = unlock(entries, () => []);
  const keys = open.filter((entry) => entry.type === "key");
  const chains = [...keys, ...open.filter(({ type }) => type === "trusted")].flatMap(({ chain }) => chain);
  return Buffer.from(keys.map(({ key }) => toPem("PRIVATE KEY", key)).join("") + certificatesToPem(chains));
}

/** Keys that are still locked are written as they are, so they must come from a store of the same kind. */
export function writeKeystore(
  entries: FileEntry[],
  { format, password, keyPassword = password }: Protection,
): Buffer {
  const secret = entries.find(({ type }) => type === "secret");
  if (secret && (format === "jks" || format === "pem")) {
    const message = `${formatNames[format]} cannot hold the secret key "${secret.alias}". Use PKCS#12 or JCEKS.`;
    throw new KeysteadError("wrong_contents", message);
  }
  // Never write what we would refuse to read.
  requireWithin("entries in a file", entries.length);
  const rounds =
    format === "jceks" ? 2 * jceksIterations : format.startsWith("pkcs12") ? modernIterations : 0;
  requireAffordable([{ rounds: rounds * (entries.filter(({ type }) => type !== "trusted").length + 2) }]);
  const bytes =
    format === "pem"
      ? writePem(entries)
      : format === "jks" || format === "jceks"
        ? writeJavaStore(entries, format, password, keyPassword)
        : writePkcs12(entries, format, password, keyPassword);
  requireWithin("bytes in a file", bytes.length);
  return bytes;
}

/** What would surprise the programs that open the file. */
export function exportWarnings(
  entries: FileEntry[],
  { format, password, keyPassword = password }: Protection,
): Warning[] {
  // PKCS#12 keeps no order: whoever reads it links each chain by its issuers.
  const unlinked = (format.startsWith("pkcs12") ? entries : [])
    .filter(
      ({ chain: [leaf, ...rest] }) =>
        leaf && rest.length > 0 && new Issuers(rest, mayBeIssuedBy).chainOf(leaf).length <= rest.length,
    )
    .map(
      ({ alias }) =>
        `In PKCS#12 the chain of "${alias}" will lack the certificates that are not its issuers.`,
    );
  const bare = entries
    .filter(({ type, chain }) => format !== "pem" && type === "key" && chain.length === 0)
    .map(({ alias }) => `The key "${alias}" has no certificate, so keytool will fail on this file.`);
  return [...passwordCaveats(format, password, keyPassword), ...unlinked, ...bare].map((message) => ({
    code: "compatibility",
    message,
  }));
}
