import { type KeyObject, sign, verify } from "node:crypto";
import { KeysteadError } from "@/lib/core/errors";
import { damaged, unsupported } from "../faults";
import { sha256 } from "../fingerprint";
import { loadPrivateKey, type PrivateKey } from "../keys/private-key";
import { loadPublicKey } from "../keys/public-key";
import { decodeText } from "../text/decode-text";
import { type Algorithm, findAlgorithm } from "./algorithms";

// docs/integrity.md describes the format. Its lines for files are those of sha256sum.

const FIRST_LINE = "# keystead-registry 1";
const SIGNATURE = "# signature ";

/** Below the longest string that Node can hold, with room for about three million files. */
export const MAX_REGISTRY_BYTES = 400 * 1024 * 1024;

/** By escaped path: a file's digest in hex, `link:` and that of a link's target, `pipe`, `socket` or `device`. */
export type States = Map<string, string>;

export interface Registry {
  algorithm: Algorithm;
  createdAt: Date;
  exclusions: string[];
  states: States;
}

export interface VerifiedRegistry extends Registry {
  /** Of the signed text, so the same whatever became of the line endings. */
  sha256: string;
}

/** Ed25519 and Ed448 bring their own. */
function digestFor(key: KeyObject): string | null {
  return key.asymmetricKeyType?.startsWith("ed") ? null : "sha256";
}

function signatureOf(body: string, privateKey: PrivateKey): Buffer {
  const key = loadPrivateKey(privateKey);
  try {
    if (key) return sign(digestFor(key), Buffer.from(body), key);
  } catch {
    // An X25519 key loads, and cannot sign.
  }
  throw unsupported("signing with this type of key");
}

function requireReadableSize(bytes: number): void {
  if (bytes > MAX_REGISTRY_BYTES)
    throw new KeysteadError("too_large", "A registry has at most 400 MiB. Make one for each subfolder.");
}

export function writeRegistry(registry: Registry, privateKey: PrivateKey): string {
  const lines = [
    FIRST_LINE,
    `# hash ${registry.algorithm}`,
    `# created ${registry.createdAt.toISOString()}`,
    ...registry.exclusions.map((pattern) => `# exclude ${pattern}`),
    ...[...registry.states.keys()].sort().map((path) => `${registry.states.get(path)}  ${path}`),
  ];
  // With room for carriage returns and the signature.
  requireReadableSize(lines.reduce((bytes, line) => bytes + Buffer.byteLength(line) + 2, 4096));
  const body = `${lines.join("\n")}\n`;
  return `${body}${SIGNATURE}${signatureOf(body, privateKey).toString("base64")}\n`;
}

function isSignedBy(spki: Buffer, body: Buffer, base64: string): boolean {
  const key = loadPublicKey(spki);
  const signature = Buffer.from(base64, "base64");
  try {
    // Node's decoder passes over what is not base64, and so would let text be added to the line.
    return signature.toString("base64") === base64 && !!key && verify(digestFor(key), body, key, signature);
  } catch {
    return false;
  }
}

function parse(body: string): Registry {
  const lines = body.slice(0, -1).split("\n");
  if (lines[0] !== FIRST_LINE) throw unsupported("this version of the registry", "Upgrade Keystead.");
  const headers: string[] = [];
  const states: States = new Map();
  for (const line of lines) {
    const gap = line.indexOf("  ");
    if (line.startsWith("#")) headers.push(line);
    else if (gap > 0) states.set(line.slice(gap + 2), line.slice(0, gap));
    else throw damaged("a line of the registry names no file");
  }
  const valuesOf = (name: string): string[] =>
    headers.filter((line) => line.startsWith(`# ${name} `)).map((line) => line.slice(name.length + 3));
  const algorithm = findAlgorithm(valuesOf("hash")[0] ?? "");
  const createdAt = new Date(valuesOf("created")[0] ?? "");
  if (!algorithm || !/^\d{4}-/.test(createdAt.toJSON() ?? ""))
    throw damaged("the registry names no hash or no time");
  return { algorithm, createdAt, exclusions: valuesOf("exclude"), states };
}

/** Nothing of a registry is read before its signature is known to be good. */
export function readRegistry(file: Buffer, spki: Buffer): VerifiedRegistry {
  requireReadableSize(file.length);
  const text = decodeText(file).replace(/\r\n?/g, "\n").trimEnd();
  const lastLine = text.lastIndexOf("\n") + 1;
  if (!text.startsWith(SIGNATURE, lastLine))
    throw new KeysteadError(
      "signature_invalid",
      "The registry's last line is not a signature. It was cut off or added to, or is another kind of file.",
    );
  const body = text.slice(0, lastLine);
  const signed = Buffer.from(body);
  if (!isSignedBy(spki, signed, text.slice(lastLine + SIGNATURE.length)))
    throw new KeysteadError(
      "signature_invalid",
      "The registry's signature is not valid. It was tampered with, or signed for another certificate.",
    );
  return { ...parse(body), sha256: sha256(signed) };
}
