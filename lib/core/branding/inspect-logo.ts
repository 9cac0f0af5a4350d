import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import { fieldError } from "../errors";
import { MAX_LOGO_BYTES } from "./branding";
import type { Logo } from "./schema";

const MAX_SIDE = 2048;

type Size = Pick<Logo, "width" | "height">;

/** PNG, section 5: walks the chunks to the last one. Nothing is unpacked. */
function sizeOfPng(bytes: Buffer): Size | undefined {
  const types: string[] = [];
  for (let start = 8; types.at(-1) !== "IEND"; ) {
    if (start + 12 > bytes.length) return undefined;
    const end = start + 8 + bytes.readUInt32BE(start);
    if (end + 4 > bytes.length || crc32(bytes.subarray(start + 4, end)) !== bytes.readUInt32BE(end))
      return undefined;
    types.push(bytes.toString("latin1", start + 4, start + 8));
    start = end + 4;
  }
  if (types[0] !== "IHDR" || !types.includes("IDAT")) return undefined;
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
}

/** ITU-T T.81, annex B: walks the segments to a baseline or progressive frame's header. */
function sizeOfJpeg(bytes: Buffer): Size | undefined {
  for (let start = 2; start + 9 <= bytes.length && bytes[start] === 0xff; ) {
    const marker = bytes.readUInt8(start + 1);
    if (marker >= 0xc0 && marker <= 0xc2) {
      const hasEnd = bytes.includes(Buffer.from([0xff, 0xd9]), start);
      return hasEnd
        ? { width: bytes.readUInt16BE(start + 7), height: bytes.readUInt16BE(start + 5) }
        : undefined;
    }
    start += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(start + 2);
  }
  return undefined;
}

const formats = [
  { name: "PNG", type: "image/png", signature: "89504e470d0a1a0a", sizeOf: sizeOfPng },
  { name: "JPEG", type: "image/jpeg", signature: "ffd8ff", sizeOf: sizeOfJpeg },
] as const;

/** Goes by the bytes alone. Only these two formats pass: they run no script, and every mail program shows them. */
export function inspectLogo(bytes: Buffer): Logo {
  if (bytes.length > MAX_LOGO_BYTES)
    throw fieldError(
      "logo",
      `The logo has ${Math.ceil(bytes.length / 1024)} KiB, and may have ${MAX_LOGO_BYTES / 1024}.`,
    );
  const format = formats.find(({ signature }) => bytes.toString("hex", 0, 8).startsWith(signature));
  if (!format)
    throw fieldError(
      "logo",
      "The logo must be a PNG or a JPEG. The Branding page converts SVG and other formats.",
    );
  const size = format.sizeOf(bytes);
  if (!size?.width || !size.height) throw fieldError("logo", `This ${format.name} is damaged or incomplete.`);
  if (Math.max(size.width, size.height) > MAX_SIDE)
    throw fieldError(
      "logo",
      `The logo has ${size.width} × ${size.height} pixels, and may have ${MAX_SIDE} on each side.`,
    );
  return { type: format.type, ...size, sha256: createHash("sha256").update(bytes).digest("hex") };
}
