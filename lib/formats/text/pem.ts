import { damaged, truncated } from "../faults";
import { requireWithin } from "../limits";

export interface PemBlock {
  label: string;
  /** What stands between the two marker lines. */
  body: string;
}

/** Word processors turn runs of hyphens into dashes. A marker after `#` is commented out. */
const marker = /(?<!#[ \t]?-{0,5})[-‐-―]\s?(BEGIN|END)\s([A-Z0-9#.\s]{1,40}?)\s?[-‐-―]/gi;

/** Tells a marker from a mail's "--- Begin forwarded message ---". */
const pemLabel = /(CERTIFICATE|CERTIFICATE (REQUEST|CHAIN)|KEY|KEY BLOCK|CRL|PARAMETERS)$|^(PKCS|CMS)/;

/** What mail, chat, JSON and source code put into base64: quoting, escaped line ends, invisible marks. */
const noise = /\\[rn]|[\s>|"',\\‐-―\u200b\ufeff\0-]/g;

/** Finds the blocks of RFC 7468 in any surrounding text, however their lines were wrapped or quoted. */
export function findPemBlocks(text: string): PemBlock[] {
  const blocks: PemBlock[] = [];
  let open: { label: string; from: number } | undefined;
  for (const match of text.matchAll(marker)) {
    const [whole, side = "", name = ""] = match;
    const label = name.toUpperCase().replace(/\s+/g, " ");
    if (!pemLabel.test(label)) continue;
    if (side.toUpperCase() === "BEGIN") {
      if (open) throw damaged(`the ${open.label} block has no END line`);
      open = { label, from: match.index + whole.length };
    } else {
      if (!open) throw damaged(`the ${label} block has no BEGIN line`);
      blocks.push({ label: open.label, body: text.slice(open.from, match.index) });
      requireWithin("entries in a file", blocks.length);
      open = undefined;
    }
  }
  if (open) throw truncated();
  return blocks;
}

/** Returns `undefined` for text that is not base64. */
export function decodeBase64(text: string): Buffer | undefined {
  const compact = text.replace(noise, "");
  return /^[A-Za-z0-9+/]+={0,2}$/.test(compact) ? Buffer.from(compact, "base64") : undefined;
}

/** The block's bytes, and OpenSSL's `DEK-Info` header if they are encrypted (RFC 1421 §4.6.1.3). */
export function decodePemBlock({ label, body }: PemBlock): {
  bytes: Buffer;
  encryption?: { cipher: string; iv: Buffer };
} {
  // The cipher tells where the IV ends, for a block whose line breaks were removed.
  const header =
    /DEK-Info:\s{0,9}(?:((?:DES|RC2|BF|IDEA)[\w-]{0,20}), ?([\da-f]{16})|([\w-]{1,30}), ?([\da-f]{32}))/i.exec(
      body,
    );
  const bytes = decodeBase64(header ? body.slice(header.index + header[0].length) : body);
  if (!bytes) throw damaged(`the ${label} block holds characters that are not base64`);
  if (!header) return { bytes };
  const cipher = (header[1] ?? header[3] ?? "").toLowerCase();
  return { bytes, encryption: { cipher, iv: Buffer.from(header[2] ?? header[4] ?? "", "hex") } };
}

export function toPem(label: string, der: Buffer): string {
  const lines = der.toString("base64").replace(/.{1,64}/g, "$&\n");
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
}
