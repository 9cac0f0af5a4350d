import { counted } from "@/lib/core/counted";

/** Counting stops here, so that a list of roles or services costs the same with any number of accounts. */
export const MAX_COUNTED = 1000;

export function countedMembers(count: number, noun: string): string {
  return counted(count, count < MAX_COUNTED ? noun : `or more ${noun}`);
}
