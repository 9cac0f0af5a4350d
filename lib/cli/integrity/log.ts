import { appendFileSync, closeSync, fstatSync, fsyncSync, openSync } from "node:fs";
import { messageOf } from "@/lib/core/errors";
import { fileFault } from "../terminal/files";
import { printable } from "../terminal/print";

export type WriteLog = (lines: string[]) => void;

const LINES_AT_ONCE = 10_000;

/** `dd-MM-yyyy HH:mm:ss`, in local time. */
function stamp(time: Date): string {
  const twoDigits = (...numbers: number[]): string[] => numbers.map((each) => String(each).padStart(2, "0"));
  const day = twoDigits(time.getDate(), time.getMonth() + 1, time.getFullYear()).join("-");
  return `${day} ${twoDigits(time.getHours(), time.getMinutes(), time.getSeconds()).join(":")}`;
}

function append(file: string, lines: string[]): void {
  const time = stamp(new Date());
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "a");
    for (let from = 0; from < lines.length; from += LINES_AT_ONCE) {
      const batch = lines.slice(from, from + LINES_AT_ONCE);
      appendFileSync(descriptor, batch.map((line) => `${time} ${printable(line)}\n`).join(""));
    }
    if (fstatSync(descriptor).isFile()) fsyncSync(descriptor);
  } catch (error) {
    throw fileFault("write", file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Whatever stops `work` is logged too. */
export async function withLog<Result>(
  file: string,
  heading: string,
  work: (log: WriteLog) => Promise<Result>,
): Promise<Result> {
  append(file, [heading]);
  try {
    return await work((lines) => append(file, lines));
  } catch (error) {
    append(file, [`Stopped. ${messageOf(error)}`]);
    throw error;
  }
}
