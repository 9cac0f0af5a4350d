import { LRUCache } from "lru-cache";
import { z } from "zod";
import { typeDefaults, typeSettingsSchema } from "../methods/type-settings";
import { selfRegistrationSchema } from "./schema";

const storedSettingsSchema = typeSettingsSchema.extend({
  label: z.string().default(""),
  selfRegistration: selfRegistrationSchema,
  rolesFromGroups: z.boolean().default(false),
});

/** The `settings` column. It holds only the section of its own type; the others are read as their defaults. */
export type StoredSettings = z.output<typeof storedSettingsSchema>;

// Every login reads every service twice, so the parsed settings are cached by their JSON.
const parsed = new LRUCache<string, StoredSettings>({
  max: 256,
  memoMethod: (json) => storedSettingsSchema.parse({ ...typeDefaults, ...JSON.parse(json) }),
});

export function parseStoredSettings(json: string): StoredSettings {
  return parsed.memo(json);
}
