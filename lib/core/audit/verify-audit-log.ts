import { setImmediate } from "node:timers/promises";
import type { Context } from "../context";
import type { Reader, Rows } from "../database/database";
import { fieldError, KeysteadError } from "../errors";
import { type Chain, linkFrom, macOf, NO_LINK, ORIGIN, readChain } from "./chain";
import { checkpointOf } from "./checkpoint";
import { type Faults, noteFault, wordFaults } from "./faults";
import type { AuditVerification, VerificationQuery } from "./schema";

const EVENTS_IN_A_PART = 500;

type Link = Pick<Rows.AuditEvent, "id" | "mac">;

/** Oldest first, in parts between which other requests run. An id below 1 is read too: it can only be forged. */
async function* allEvents(db: Reader): AsyncGenerator<Rows.AuditEvent[]> {
  let last: number | undefined;
  for (;;) {
    const part = await db.auditEvent.findMany({
      where: { id: { gt: last } },
      orderBy: { id: "asc" },
      take: EVENTS_IN_A_PART,
    });
    if (part.length === 0) return;
    yield part;
    last = part.at(-1)?.id;
    await setImmediate();
  }
}

function checkEvent(faults: Faults, key: Buffer | undefined, previous: Link, event: Rows.AuditEvent): void {
  const { id, mac } = event;
  const follows = id <= previous.id + 1;
  if (!follows) noteFault(faults, "removed", previous.id + 1, id - 1);
  if (!key || !mac) noteFault(faults, "unsigned", id);
  else if (mac === macOf(key, linkFrom(key, previous.mac ?? ""), event)) return;
  else if (mac === macOf(key, NO_LINK, event)) noteFault(faults, "restarted", id);
  else noteFault(faults, follows ? "altered" : "unchecked", id);
}

/** `atEnd` is the event that the stored end names, and `last` the newest that there is. */
function checkEnd(faults: Faults, { key, end }: Chain, atEnd: Link | undefined, last: Link): void {
  if (end && end.id > last.id) noteFault(faults, "removed", last.id + 1, end.id);
  else if (!key || !end || (atEnd && end.link !== linkFrom(key, atEnd.mac ?? "")))
    noteFault(faults, "cut-off", last.id + 1);
}

async function readChainOrLess(ctx: Context): Promise<Chain> {
  return readChain(ctx.db.read, ctx).catch((error) => {
    if (!(error instanceof KeysteadError && error.code === "seal_broken")) throw error;
    return { key: undefined, end: undefined, highestId: 0 };
  });
}

/** The end is read first, so events that are added meanwhile are no fault. */
export async function verifyAuditLog(
  ctx: Context,
  query: VerificationQuery = {},
): Promise<AuditVerification> {
  const chain = await readChainOrLess(ctx);
  const faults: Faults = { after: query.after, found: [] };
  const checkpointId = Number.parseInt(query.checkpoint ?? "", 10);
  let last: Link = { id: 0, mac: ORIGIN };
  let atEnd = chain.end?.id === 0 ? last : undefined;
  let [events, holdsCheckpoint] = [0, false];
  let since: Date | undefined;
  for await (const part of allEvents(ctx.db.read)) {
    for (const event of part) {
      checkEvent(faults, chain.key, last, event);
      if (event.id === chain.end?.id) atEnd = event;
      if (event.id === checkpointId) holdsCheckpoint = checkpointOf(event) === query.checkpoint;
      if (event.id > 0) last = event;
    }
    events += part.length;
    since ??= part[0]?.at;
  }
  // A mistyped id must not hide every fault. A lost end is reported with the id after the last.
  if (query.after && query.after > Math.max(last.id + 1, chain.end?.id ?? 0))
    throw fieldError("after", `There is no event ${query.after}: the log ends at ${last.id}.`);
  checkEnd(faults, chain, atEnd, last);
  if (query.checkpoint && !holdsCheckpoint)
    faults.found.push({ kind: "rewritten", from: checkpointId, to: checkpointId });
  return {
    intact: faults.found.length === 0,
    events,
    since: since?.toJSON() ?? null,
    checkpoint: last.id > 0 ? checkpointOf(last) : null,
    faults: wordFaults(faults),
  };
}
