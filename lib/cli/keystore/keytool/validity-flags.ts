import { KeysteadError } from "@/lib/core/errors";
import { type Validity, validFor } from "@/lib/formats/x509/issue-certificate";

const units = { y: "FullYear", m: "Month", d: "Date", H: "Hours", M: "Minutes", S: "Seconds" } as const;

/** `-startdate` is local time, `[yyyy/mm/dd] [HH:MM:SS]`, or shifts such as `-1y+2d`. */
function startOf(text: string, now: Date): Date | undefined {
  const date = new Date(now);
  if (/^([+-]\d{1,6}[ymdHMS])+$/.test(text)) {
    for (const [, amount, letter] of text.matchAll(/([+-]\d+)(\w)/g)) {
      const unit = units[letter as keyof typeof units];
      date[`set${unit}`](date[`get${unit}`]() + Number(amount));
    }
    return date;
  }
  const [whole, ...parts] =
    /^(?:(\d{4})\/(\d\d)\/(\d\d))? ?(?:([01]\d|2[0-3]):([0-5]\d):([0-5]\d))?$/.exec(text) ?? [];
  const [year, month = 1, day, hours, minutes, seconds] = parts.map((part) =>
    part ? Number(part) : undefined,
  );
  if (year !== undefined) date.setFullYear(year, month - 1, day);
  if (year !== undefined && date.getMonth() !== month - 1) return undefined;
  if (hours !== undefined) date.setHours(hours, minutes, seconds);
  return whole ? date : undefined;
}

export function validityOf(
  { validity, startdate }: { validity: number; startdate?: string },
  now = new Date(),
): Validity {
  const start = startdate === undefined ? now : startOf(startdate, now);
  if (!start || !(start.getUTCFullYear() >= 1950))
    throw new KeysteadError(
      "invalid_input",
      `-startdate: "${startdate}" should look like 2030/01/31 12:00:00 or -1d.`,
    );
  return validFor(validity, start);
}
