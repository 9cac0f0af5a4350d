import { type Actor, anonymousActor, type Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { lacking } from "@/lib/core/permissions/permission-set";

// Time passes between a request's first look at its caller and its write: a body arrives, a key is made, a server
// is asked. Whatever was checked meanwhile still holds if the caller has lost nothing, so each write checks that.

/** Reads the caller again, and writes nothing. */
export type ReloadCaller = (db: Reader) => Promise<Actor | undefined>;

function hasLostNothing(before: Actor, now: Actor): boolean {
  return (
    lacking(now.rules, [before.rules]).length === 0 && before.roleIds.every((id) => now.roleIds.includes(id))
  );
}

export async function requireSameCaller(db: Reader, actor: Actor, reload: ReloadCaller): Promise<void> {
  const now = await reload(db);
  if (!now) throw new KeysteadError("not_signed_in", "Your session ended while this request was under way.");
  // Use cases find the caller's account by its name, which may be someone else's by now.
  if (now.name !== actor.name)
    throw new KeysteadError(
      "edit_conflict",
      "Your account was renamed while this request was under way. Try again.",
    );
  if (hasLostNothing(actor, now)) return;
  throw new KeysteadError(
    "permission_denied",
    "Your roles changed while this request was under way. Try again.",
  );
}

function checkingWrites(ctx: Context, check: (tx: Reader, checked: Context) => Promise<void>): Context {
  const write: Context["db"]["write"] = (change) =>
    ctx.db.write(async (tx) => {
      await check(tx, checked);
      return change(tx);
    });
  const checked = { ...ctx, db: { ...ctx.db, write } };
  return checked;
}

/** A context whose writes are refused once its caller has lost anything. */
export function judgedInWrites(ctx: Context, reload: ReloadCaller): Context {
  return checkingWrites(ctx, (tx) => requireSameCaller(tx, ctx.actor, reload));
}

/** For what anyone may ask: a caller whose session has ended goes on as a visitor. */
export function refreshedInWrites(ctx: Context, reload: ReloadCaller): Context {
  return checkingWrites(ctx, async (tx, checked) => {
    checked.actor = (await reload(tx)) ?? anonymousActor(ctx.actor.address);
  });
}
