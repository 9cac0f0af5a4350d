import type { IncomingMessage } from "node:http";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { requireStorable } from "@/lib/core/text";

const utf8 = new TextDecoder("utf-8", { fatal: true });

function tooLarge(maxBytes: number): KeysteadError {
  return new KeysteadError(
    "too_large",
    `The request is larger than this route's limit of ${maxBytes} bytes.`,
  );
}

export function readBytes(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers["content-length"]) > maxBytes) throw tooLarge(maxBytes);
    const cutOff = (): void => reject(new KeysteadError("malformed_body", "The request was cut off."));
    if (request.destroyed) cutOff();
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) reject(tooLarge(maxBytes));
      else chunks.push(chunk);
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", cutOff);
  });
}

function checkStrings(key: string, value: unknown): unknown {
  requireStorable(key);
  if (typeof value === "string") requireStorable(value);
  return value;
}

const MAX_DEPTH = 64;

/** Schemas and `JSON.stringify` recurse, and would run out of stack. */
function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}

/** An empty body counts as `{}`. */
export async function readJsonBody(request: IncomingMessage, maxBytes: number): Promise<unknown> {
  const bytes = await readBytes(request, maxBytes);
  if (bytes.length === 0) return {};
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(request.headers["content-type"] ?? "")) {
    throw new KeysteadError("unsupported_media_type", "Send the body as Content-Type: application/json.");
  }
  try {
    const text = utf8.decode(bytes);
    // Only an escape can put such a character into JSON.
    const body: unknown = JSON.parse(text, text.includes("\\u") ? checkStrings : undefined);
    if (isDeeperThan(MAX_DEPTH, body)) throw new RangeError();
    return body;
  } catch (error) {
    if (error instanceof KeysteadError) throw error;
    throw new KeysteadError(
      "malformed_body",
      error instanceof RangeError
        ? `The body is nested more than ${MAX_DEPTH} levels deep.`
        : `The body is not JSON in UTF-8: ${messageOf(error).toWellFormed()}.`,
    );
  }
}
