import { after, HOUR } from "@/lib/core/clock";

/** A check takes longer on some days, so a report is missed only once a quarter more has passed, up to an hour. */
export function dueAfter(time: Date, everyHours: number | null): Date | null {
  return everyHours === null ? null : after(time, (everyHours + Math.min(everyHours / 4, 1)) * HOUR);
}
