import { Cron } from "croner";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { fieldError, messageOf } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { normaliseAlias } from "@/lib/formats/keystore/entry";
import { fingerprintsOfEntries } from "@/lib/pki/keystores";
import type { Triggers } from "./schema";

export function sealTriggers(ctx: Context, id: string, triggers: Triggers): Uint8Array<ArrayBuffer> {
  return ctx.sealer.seal(`Workflow.sealedTriggers:${id}`, JSON.stringify(triggers));
}

export function triggersOf(ctx: Context, row: Pick<Rows.Workflow, "id" | "sealedTriggers">): Triggers {
  return JSON.parse(ctx.sealer.open(`Workflow.sealedTriggers:${row.id}`, row.sealedTriggers).toString());
}

export function nextRun({ schedule, timeZone }: Triggers, now: Date): Date | null {
  if (!schedule) return null;
  try {
    new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    throw fieldError("timeZone", `"${timeZone}" is no time zone. Write it like Europe/Berlin.`);
  }
  try {
    return new Cron(schedule, { timezone: timeZone, mode: "5-part" }).nextRun(now);
  } catch (error) {
    throw fieldError(
      "schedule",
      `Write minute, hour, day, month and weekday, such as 30 2 * * 1. ${messageOf(error)}`,
    );
  }
}

/** The fingerprint of the watched entry's certificate. */
export async function watchedCertificate(db: Reader, { keystore, alias }: Triggers): Promise<string | null> {
  if (!keystore) return null;
  const entry = { removedIn: null, alias: normaliseAlias(alias), keystore: { nameKey: nameKey(keystore) } };
  return (await fingerprintsOfEntries(db, entry))[0] ?? null;
}
