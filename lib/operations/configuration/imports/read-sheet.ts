import { parse } from "csv-parse/sync";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import type { Imported } from "./imported";
import { fieldKey, isBlank } from "./loose-values";
import { type AccountRecord, nameColumns, readAccounts } from "./read-accounts";

const delimiters = [",", ";", "\t", "|"];

/** A title, or Excel's `sep=` line, may stand above the header. */
const LINES_ABOVE_THE_HEADER = 10;

function isNameColumn(cell: string): boolean {
  return nameColumns.some((name) => fieldKey(name) === fieldKey(cell));
}

/** The line with a column of names, split by the delimiter that makes the most columns of it. */
function findHeader(lines: string[]): { index: number; delimiter: string } {
  const candidates = lines.slice(0, LINES_ABOVE_THE_HEADER + 1).flatMap((line, index) =>
    delimiters
      .map((delimiter) => ({ index, delimiter, cells: line.split(delimiter) }))
      .filter(({ cells }) => cells.some(isNameColumn))
      .sort((a, b) => b.cells.length - a.cells.length),
  );
  const [header] = candidates;
  if (header) return header;
  throw new KeysteadError(
    "wrong_contents",
    "This is neither one of JS7's exports nor a sheet with a header line such as: account, email, roles.",
  );
}

function parseRows(text: string, delimiter: string): { cells: string[]; line: number }[] {
  try {
    const options = { delimiter, relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t" };
    const rows = parse(text, { ...options, info: true }) as unknown as {
      record: string[];
      info: { lines: number };
    }[];
    // A spreadsheet, like our own export, guards a cell that starts like a formula with a quote.
    const tidy = (cell: string): string => cell.trim().replace(/^'(?=[=+@-])/, "");
    return rows.map(({ record, info }) => ({ cells: record.map(tidy), line: info.lines }));
  } catch (cause) {
    throw new KeysteadError("file_damaged", `The file is not valid CSV. ${messageOf(cause)}.`, { cause });
  }
}

export function readSheet(text: string): Imported {
  const lines = text.split("\n");
  const { index, delimiter } = findHeader(lines);
  const rows = parseRows(lines.map((line, at) => (at < index ? "" : line)).join("\n"), delimiter);
  const [header, ...body] = rows.filter(({ cells }) => !isBlank(cells));
  const columns = (header?.cells ?? []).map((name, at) => name || `column ${at + 1}`);
  const seen = new Set<string>();
  const twice = columns.find((name) => seen.size === seen.add(fieldKey(name)).size);
  if (twice) throw new KeysteadError("wrong_contents", `The header has the column "${twice}" twice.`);

  // Sheets that were pasted together repeat their header.
  const repeated = header?.cells.join();
  const filled = body.filter(({ cells }) => cells.join() !== repeated);
  const records = filled.map(({ cells, line }): AccountRecord => {
    if (!isBlank(cells.slice(columns.length))) {
      const message = `Line ${line} has more cells than the header. Put quotes around a cell that holds "${delimiter}".`;
      throw new KeysteadError("wrong_contents", message);
    }
    return {
      place: `Line ${line}`,
      values: Object.fromEntries(cells.slice(0, columns.length).map((cell, at) => [columns[at], cell])),
    };
  });
  return readAccounts(records);
}
