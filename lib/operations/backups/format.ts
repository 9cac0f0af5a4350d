// A backup is lines of JSON, compressed with gzip and encrypted with age. The first line is the head. Each table
// follows as a line that describes it and an array for each row. The last line counts the rows.
import { z } from "zod";
import { columnTypes } from "@/lib/core/database/plain/plain-database";
import { KeysteadError } from "@/lib/core/errors";

export const FORMAT = "keystead-backup";
export const VERSION = 1;

/** What the head has in every version, so that a release can tell that a backup is too new for it. */
export const lastingHeadSchema = z.looseObject({
  format: z.literal(FORMAT),
  version: z.int(),
  release: z.string(),
  /** The rows fit the schema that these make. */
  migrations: z.array(z.string()).min(1),
});

export const headSchema = z.object({
  ...lastingHeadSchema.shape,
  madeAt: z.iso.datetime(),
  masterKey: z.base64().length(44),
});
export type Head = z.output<typeof headSchema>;

export const markSchema = z.union([
  z.object({
    table: z.string(),
    columns: z.array(z.object({ name: z.string(), type: z.enum(columnTypes) })).min(1),
  }),
  z.object({ rows: z.int() }),
]);
export type Mark = z.output<typeof markSchema>;

export interface Summary extends Pick<Head, "release" | "madeAt"> {
  rows: number;
}

export function damaged(reason: string, cause?: unknown): KeysteadError {
  return new KeysteadError("file_damaged", `The backup is damaged: ${reason}.`, { cause });
}
