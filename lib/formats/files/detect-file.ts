import { KeysteadError } from "@/lib/core/errors";
import { Element } from "../asn1/read";
import { tags } from "../asn1/tags";
import { traditionalScheme } from "../encryption/pbes1";
import { damaged, unsupported } from "../faults";
import { javaFormatOf } from "../keystore/jks";
import { requireWithin } from "../limits";
import { decodeText } from "../text/decode-text";
import { decodeBase64, decodePemBlock, findPemBlocks, type PemBlock } from "../text/pem";
import { type Item, readEmbeddedItems, readItems } from "./items";

export type DetectedFile =
  { format: "jks" | "jceks" | "pkcs12"; bytes: Buffer } | { format: "items"; items: Item[] };

const convertAdvice = "Convert it to PKCS#12 with the program that made it.";
const readableLabel =
  /^(?!OPENSSH|PGP|SSH2|ATTRIBUTE).*(CERTIFICATE( REQUEST| CHAIN)?|(PRIVATE|PUBLIC) KEY|CRL)$|^(PKCS ?#?7|CMS)/;

/** A SEQUENCE's tag is also the digit 0, but no text goes on with a length or another tag. */
function isDer(bytes: Buffer): boolean {
  const [tag, length = 0, next] = bytes;
  return (
    tag === tags.sequence &&
    (length >= 0x80
      ? length <= 0x84
      : next === tags.sequence
        ? length + 2 === bytes.length
        : next === tags.integer || next === tags.oid)
  );
}

function detectDer(bytes: Buffer): DetectedFile {
  const object = new Element(bytes, 0);
  const [first, second] = object.children;
  if (first?.tag === tags.integer && first.content.equals(Buffer.of(3)) && second?.tag === tags.sequence)
    return { format: "pkcs12", bytes };
  if (
    second?.tag === tags.sequence &&
    object.children.length === 2 &&
    first?.tag === tags.sequence &&
    first.children.length === 2
  )
    throw unsupported("BCFKS keystores", convertAdvice);
  const items = readItems(object);
  // `cat` joins DER files as it does PEM files.
  for (let at = object.end; bytes[at] === tags.sequence; ) {
    const next = new Element(bytes, at);
    requireWithin("entries in a file", items.push(...readItems(next)));
    at = next.end;
  }
  return { format: "items", items };
}

function readBlock(block: PemBlock): Item[] {
  const { bytes, encryption } = decodePemBlock(block);
  return encryption
    ? [{ kind: "key", data: bytes, scheme: traditionalScheme(encryption) }]
    : readEmbeddedItems(bytes);
}

function detectPem(blocks: PemBlock[]): DetectedFile {
  const readable = blocks.filter(({ label }) => readableLabel.test(label));
  const [first] = blocks;
  if (first?.label === "PKCS12") return detectFile(decodePemBlock(first).bytes);
  if (readable.length === 0) throw unsupported(`PEM blocks of the type ${first?.label}`);
  const items = readable.flatMap(readBlock);
  requireWithin("entries in a file", items.length);
  return { format: "items", items };
}

function refuseKnownFormat(bytes: Buffer): void {
  const start = bytes.toString("hex", 0, 8);
  // A version, then the length of the salt.
  if (/^0000000[012]000000(14|20)/.test(start))
    throw unsupported("Bouncy Castle's BKS and UBER keystores", convertAdvice);
  if (start.startsWith("3748")) throw unsupported("IBM's CMS key databases (.kdb)", convertAdvice);
  if (start.startsWith("504b0304") || start.startsWith("1f8b"))
    throw unsupported("archives", "Unpack it first.");
  if (start.startsWith("efbfbd") || start.startsWith("30efbfbd"))
    throw damaged("it is binary, but was saved or transferred as text");
}

/** Finds out what a file is from its content. Base64 around any format, as in a Kubernetes secret, is removed. */
export function detectFile(bytes: Buffer, layers = 0): DetectedFile {
  requireWithin("bytes in a file", bytes.length);
  if (bytes.length === 0) throw new KeysteadError("file_truncated", "The file is empty.");
  const javaFormat = javaFormatOf(bytes);
  if (javaFormat) return { format: javaFormat, bytes };
  if (isDer(bytes)) return detectDer(bytes);
  refuseKnownFormat(bytes);
  const text = decodeText(bytes);
  const blocks = findPemBlocks(text);
  if (blocks.length > 0) return detectPem(blocks);
  const decoded = layers < 2 && decodeBase64(text);
  if (decoded && decoded.length > 0) return detectFile(decoded, layers + 1);
  throw unsupported(
    "this file's format",
    "It reads JKS, JCEKS and PKCS#12 stores, and certificates, keys, requests and CRLs in PEM or DER.",
  );
}
