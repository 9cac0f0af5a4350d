import { readFile } from "node:fs/promises";
import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { perPortal } from "@/lib/core/per-portal";
import type { TlsSource } from "@/lib/core/tls-config";
import { sha256 } from "@/lib/formats/fingerprint";
import { normaliseAlias } from "@/lib/formats/keystore/entry";
import { inWorker } from "@/lib/pki/keystores";
import { ownIdentity, type ServerIdentity } from "./own-identity";

type FileSource = Exclude<TlsSource, { source: "authority" }>;

/** What is being served, and the contents of the files that it came from. */
const stateOf = perPortal((): { identity?: ServerIdentity; files?: string } => ({}));

async function openFiles(source: FileSource, [first = "", second = ""]: string[]): Promise<ServerIdentity> {
  const upload = { file: first, password: source.password };
  const { entries } = await (source.source === "pem"
    ? inWorker("readKeyPair", upload, second, [])
    : inWorker("readStore", upload));
  const alias = source.source === "keystore" && source.alias && normaliseAlias(source.alias);
  const pairs = entries.filter(({ type, chain }) => type === "key" && chain.length > 0);
  const [entry, other] = pairs.filter((pair) => !alias || pair.alias === alias);
  if (entry?.key && "bytes" in entry.key && !other) return { key: entry.key.bytes, chain: entry.chain };
  const held = pairs.map((pair) => pair.alias).join(", ");
  throw new Error(
    held ? `Set KEYSTEAD_TLS_ALIAS to one of its key pairs: ${held}.` : "It holds no key pair.",
  );
}

async function identityFromFiles(ctx: Context, source: FileSource): Promise<ServerIdentity> {
  const state = stateOf(ctx);
  const files = source.source === "pem" ? [source.keyFile, source.certificateFile] : [source.file];
  try {
    const contents = await Promise.all(files.map((file) => readFile(file, "base64")));
    const fingerprint = sha256(Buffer.from(contents.join()));
    if (state.identity && state.files === fingerprint) return state.identity;
    // Files that do not open are tried, and complained of, only once.
    state.files = fingerprint;
    return await openFiles(source, contents);
  } catch (cause) {
    const message = `Cannot serve TLS from ${[...new Set(files)].join(" and ")}. ${messageOf(cause)}`;
    throw new KeysteadError("bad_configuration", message, { cause });
  }
}

/** The key and chain that the portal should serve now. If this throws, the last ones stay. */
export async function loadServerIdentity(ctx: Context, source: TlsSource): Promise<ServerIdentity> {
  const identity = await (source.source === "authority"
    ? ownIdentity(ctx, source)
    : identityFromFiles(ctx, source));
  stateOf(ctx).identity = identity;
  return identity;
}

export function servedIdentity(ctx: Context): ServerIdentity | undefined {
  return stateOf(ctx).identity;
}
