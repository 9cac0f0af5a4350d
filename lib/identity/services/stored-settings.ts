import { z } from "zod";
import { selfRegistrationSchema } from "./schema";
import { typeDefaults, typeSettingsSchema } from "./type-schemas";

const storedSettingsSchema = typeSettingsSchema.extend({
  selfRegistration: selfRegistrationSchema,
  rolesFromGroups: z.boolean().default(false),
});

/** The `settings` column. It holds only the section of its own type; the others are read as their defaults. */
export type StoredSettings = z.output<typeof storedSettingsSchema>;

const MOST_REMEMBERED = 200;

// Every login reads every service twice, and the same text always means the same.
const remembered = new Map<string, StoredSettings>();

export function parseStoredSettings(json: string): StoredSettings {
  const settings =
    remembered.get(json) ?? storedSettingsSchema.parse({ ...typeDefaults, ...JSON.parse(json) });
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(json, settings);
  return settings;
}
