import type { Context } from "../context";
import type { Transaction } from "../database/database";
import { searchText } from "../text";
import { createChainKey, macOf, NO_LINK, readChain, storeEnd } from "./chain";

/** Appends an event to the audit log. Use cases do not call this: they call their feature's `emit`. */
export async function audit(
  tx: Transaction,
  ctx: Context,
  action: string,
  subject: string | null,
  facts: object = {},
): Promise<void> {
  const { source, name: actor, address, token } = ctx.actor;
  const chain = await readChain(tx, ctx);
  // A damaged chain goes on, and stays visibly damaged: a portal that cannot audit could not even sign anyone in.
  const key = chain.key ?? (await createChainKey(tx, ctx));
  const link = (chain.key && chain.end?.link) ?? NO_LINK;
  const id = Math.max(chain.end?.id ?? 0, chain.highestId) + 1;
  const at = ctx.clock.now();
  // A database would store half a surrogate pair as something other than what was signed.
  const target = subject?.toWellFormed() ?? null;
  const details = JSON.stringify({ ...facts, apiToken: token?.name });
  const search = searchText(actor, address, action, target, details);
  const mac = macOf(key, link, { id, at, source, actor, address, action, target, details, search });
  // Hand-written, since every login runs it.
  await tx.execute`
    INSERT INTO "AuditEvent" ("id", "at", "source", "actor", "address", "action", "target", "details", "search", "mac")
    VALUES (${id}, ${at}, ${source}, ${actor}, ${address}, ${action}, ${target}, ${details}, ${search}, ${mac})`;
  await storeEnd(tx, key, id, mac);
}
