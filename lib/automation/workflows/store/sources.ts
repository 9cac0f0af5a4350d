import type { Context } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { decodeSource } from "../definition/decode-source";

type Table = "Workflow" | "JobResource" | "Order";

/** Stricter than for a keystore, since a script such as `echo hi` has only base64's letters too. */
export function uploadedBytes(upload: string): Buffer {
  const joined = /^[^\s]{64,}\r?\n/.test(upload) ? upload.replace(/\r?\n/g, "") : upload;
  const isBase64 = joined.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(joined);
  return Buffer.from(upload, isBase64 ? "base64" : "utf8");
}

/** The text of an upload, and what `read` makes of it. */
export function readUpload<Content>(upload: string, read: (source: string) => Content): [string, Content] {
  try {
    const source = decodeSource(uploadedBytes(upload));
    return [source, read(source)];
  } catch (error) {
    throw error instanceof KeysteadError ? fieldError("source", error.message, error.code) : error;
  }
}

export function sealSource(ctx: Context, table: Table, id: string, source: string): Uint8Array<ArrayBuffer> {
  return ctx.sealer.seal(`${table}.sealedSource:${id}`, source);
}

export function openSource(
  ctx: Context,
  table: Table,
  row: { id: string; sealedSource: Uint8Array },
): string {
  return ctx.sealer.open(`${table}.sealedSource:${row.id}`, row.sealedSource).toString();
}

export function requireVersion(row: { name: string; version: number }, basedOn: number | undefined): void {
  if (basedOn !== undefined && basedOn !== row.version)
    throw new KeysteadError(
      "edit_conflict",
      `Someone else has changed "${row.name}". Copy your changes, and open it again.`,
    );
}
