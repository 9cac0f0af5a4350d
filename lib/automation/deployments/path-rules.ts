import { posix } from "node:path";

/** A file, and the two that an upload replaces or removes beside it. */
function namesOf(file: string): string[] {
  return file ? ["", ".previous", ".unconfirmed"].map((suffix) => posix.normalize(file) + suffix) : [];
}

export function collide(one: string, other: string): boolean {
  return namesOf(one).some((name) => namesOf(other).includes(name));
}
