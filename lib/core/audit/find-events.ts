import type { Reader } from "../database/database";

/** When the newest event happened, of one name or of any. */
export async function timeOfLastEvent(db: Reader, action?: string): Promise<Date | undefined> {
  return (await db.auditEvent.findFirst({ where: { action }, orderBy: { id: "desc" }, select: { at: true } }))
    ?.at;
}

export function countEventsSince(db: Reader, action: string, since: Date): Promise<number> {
  return db.auditEvent.count({ where: { action, at: { gt: since } } });
}
