import { v7 } from "uuid";

/** Ids sort by the time of their making, so "newest first" needs no second column. */
export function newId(): string {
  return v7();
}
