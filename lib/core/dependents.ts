import type { Context } from "./context";
import type { Reader } from "./database/database";
import { KeysteadError } from "./errors";
import type { Hook } from "./hooks";
import { answersTo } from "./hooks";

/** A hook's answer: one sentence that names something which depends on the record with this id, if anything does. */
export type FindDependent = (db: Reader, id: string) => Promise<string | undefined>;

/** Refuses to delete a record that another feature depends on. */
export async function refuseIfInUse(
  db: Reader,
  ctx: Context,
  hook: Hook<FindDependent>,
  id: string,
): Promise<void> {
  for (const findDependent of answersTo(ctx, hook)) {
    const dependent = await findDependent(db, id);
    if (dependent) throw new KeysteadError("in_use", `${dependent} Delete that first.`);
  }
}
