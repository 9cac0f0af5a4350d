import type { Reader } from "@/lib/core/database/database";
import { readStoredValue } from "@/lib/core/settings/stored-values";
import { nameKey } from "@/lib/core/text";
import { meansDefault } from "./find-connections";

/** Where the expiry reminders keep their mail options. */
export const REMINDERS_KEY = "expiryReminders";

/** Something that sends through a connection of this name, in words that can open a sentence. */
export async function findSender(db: Reader, connection: string): Promise<string | undefined> {
  if (meansDefault(connection)) return undefined;
  const namedIn = (json: string | undefined): string => JSON.parse(json ?? "{}").connection ?? "";
  const services = await db.identityService.findMany({ select: { name: true, mail: true } });
  const baselines = await db.baseline.findMany({ select: { name: true, connection: true } });
  const senders = [
    ...services.map(({ name, mail }) => ({ who: `The service "${name}"`, through: namedIn(mail) })),
    ...baselines.map(({ name, connection: through }) => ({ who: `The baseline "${name}"`, through })),
    { who: "The expiry reminder", through: namedIn(await readStoredValue(db, REMINDERS_KEY)) },
  ];
  return senders.find(({ through }) => nameKey(through) === nameKey(connection))?.who;
}
