import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { shippedMigrations } from "@/lib/core/database/migrations";
import type { Row, Table } from "@/lib/core/database/plain/plain-database";
import { KeysteadError } from "@/lib/core/errors";
import { decrypt, type Pieces, type Unlock } from "./encryption";
import { damaged, type Head, headSchema, lastingHeadSchema, markSchema, VERSION } from "./format";

/** Rows of one table. Each table has at least one part, which may be empty. */
export interface Part {
  table: Table;
  rows: Row[];
}

const ROWS_IN_A_PART = 500;
const CHARACTERS_IN_A_PART = 1024 * 1024;

async function* linesIn(compressed: Pieces): AsyncGenerator<string> {
  // A failure anywhere in the pipeline reaches its reader.
  const text = pipeline(compressed, createGunzip({ chunkSize: 256 * 1024 }), () => {}).setEncoding("utf8");
  let unfinished = "";
  try {
    for await (const piece of text as AsyncIterable<string>) {
      const [first, ...others] = piece.split("\n");
      const lines = [unfinished + first, ...others];
      unfinished = lines.pop() ?? "";
      yield* lines;
    }
  } catch (cause) {
    throw cause instanceof KeysteadError ? cause : damaged("it was cut short or altered", cause);
  }
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    // The parser's message would repeat the line, which may hold the master key.
    throw damaged("a line is not JSON");
  }
}

function readHead(line: string): Head {
  const found = lastingHeadSchema.safeParse(parseLine(line)).data;
  if (!found)
    throw new KeysteadError("format_unsupported", "This is not a file that `keystead backup` has made.");
  const shipped = shippedMigrations("sqlite").map(({ name }) => name);
  if (found.version > VERSION || found.migrations.some((name) => !shipped.includes(name))) {
    const message = `The backup is from a newer Keystead (${found.release}). Upgrade Keystead.`;
    throw new KeysteadError("database_incompatible", message);
  }
  const { data: head } = headSchema.safeParse(found);
  if (head?.migrations.every((name, index) => name === shipped[index])) return head;
  throw damaged("its first line is incomplete");
}

/** It ends without an error only after the whole file has proved authentic. */
async function* partsIn(lines: AsyncIterable<string>): AsyncIterable<Part> {
  let part: Part | undefined;
  let [characters, rows] = [0, 0];
  let promised: number | undefined;
  for await (const line of lines) {
    if (promised !== undefined) throw damaged("it goes on after its last line");
    const value = parseLine(line);
    if (Array.isArray(value)) {
      if (value.length !== part?.table.columns.length) throw damaged("a row does not fit its table");
      rows++;
      characters += line.length;
      if (part.rows.push(value) < ROWS_IN_A_PART && characters < CHARACTERS_IN_A_PART) continue;
      yield part;
      [part, characters] = [{ table: part.table, rows: [] }, 0];
      continue;
    }
    const { data: mark } = markSchema.safeParse(value);
    if (!mark) throw damaged("a line is neither a table nor a row");
    if (part) yield part;
    if ("rows" in mark) promised = mark.rows;
    else part = { table: { name: mark.table, columns: mark.columns }, rows: [] };
  }
  if (promised !== rows) throw damaged("rows are missing");
}

/** Hands `use` the head of a backup that this release can restore, and its rows as they are read. */
export async function readBackup<Result>(
  file: Pieces,
  unlock: Unlock,
  use: (head: Head, parts: AsyncIterable<Part>) => Promise<Result>,
): Promise<Result> {
  const lines = linesIn(await decrypt(file, unlock));
  try {
    return await use(readHead((await lines.next()).value ?? "null"), partsIn(lines));
  } finally {
    await lines.return(undefined);
  }
}
