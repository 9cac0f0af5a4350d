import { after, DAY } from "@/lib/core/clock";
import type { Rows } from "@/lib/core/database/database";
import type { SigningKey } from "../schema";

const SIGNS_FOR = 90 * DAY;
/** So that applications have fetched a key before they meet it. */
const PUBLISHED_BEFORE = DAY;
/** An old ID token still serves as the hint of a logout. */
const PUBLISHED_AFTER = 7 * DAY;

export type PublishedKey = SigningKey & Pick<Rows.SigningKey, "sealedKey">;

/** `rows` go from the newest to the oldest. In the result, the key that signs comes first. */
export function keysToPublish(rows: Rows.SigningKey[], now: Date): PublishedKey[] {
  // A node whose clock is behind must not be left without a key.
  const signing = rows.find(({ signsFrom }) => signsFrom <= now) ?? rows.at(-1);
  const keys = rows.map((row, index): PublishedKey => {
    const successor = signing && index > rows.indexOf(signing) ? rows[index - 1] : undefined;
    return {
      ...row,
      state: row === signing ? "signing" : successor ? "retired" : "next",
      signsFrom: row.signsFrom.toISOString(),
      publishedUntil: successor ? after(successor.signsFrom, PUBLISHED_AFTER).toISOString() : null,
    };
  });
  return keys
    .filter(({ publishedUntil }) => !publishedUntil || new Date(publishedUntil) > now)
    .sort((a, b) => Number(b.state === "signing") - Number(a.state === "signing"));
}

/** From when the next key signs, if it is time to publish one. */
export function successorStart(newestSignsFrom: Date, now: Date): Date | undefined {
  const signsFrom = after(now, PUBLISHED_BEFORE);
  return after(newestSignsFrom, SIGNS_FOR) <= signsFrom ? signsFrom : undefined;
}
