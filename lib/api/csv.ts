import { stringify } from "csv-stringify/sync";
import type { Page } from "@/lib/core/paging";
import { Download } from "./download";

const PAGE_SIZE = 500;

function toCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (Array.isArray(value) && value.every((entry) => typeof entry === "string")) return value.join("; ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function toLines(rows: string[][]): Buffer {
  // A cell that starts like a formula gets a leading quote, so that a spreadsheet shows it as text.
  return Buffer.from(stringify(rows, { escape_formulas: true, quoted: true, record_delimiter: "windows" }));
}

/** Streams a list page by page. The first page is read up front, so that a refusal is still an error answer. */
export async function csvOfAllPages(
  name: string,
  columns: string[],
  readPage: (page: { limit: number; cursor: string | undefined }) => Promise<Page<Record<string, unknown>>>,
): Promise<Download> {
  let page = await readPage({ limit: PAGE_SIZE, cursor: undefined });
  const content = new ReadableStream<Uint8Array>({
    start(stream) {
      // Excel reads UTF-8 only after a byte-order mark.
      stream.enqueue(Buffer.concat([Buffer.from("\ufeff"), toLines([columns])]));
    },
    async pull(stream) {
      stream.enqueue(toLines(page.items.map((item) => columns.map((column) => toCell(item[column])))));
      if (page.next === null) stream.close();
      else page = await readPage({ limit: PAGE_SIZE, cursor: page.next });
    },
  });
  return new Download(`${name}.csv`, "text/csv; charset=utf-8", content);
}
