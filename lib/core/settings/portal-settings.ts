import { fieldChanges } from "../audit/field-changes";
import { applyChanges, type Changes, changedPaths } from "../changes";
import type { Context } from "../context";
import type { Reader, Transaction } from "../database/database";
import { emit } from "../events/events";
import { defaultSettings, type Settings, settingsSchema } from "./schema";
import { readStoredValue, storeValue } from "./stored-values";

export const SETTINGS_KEY = "portal";

export function parseSettings(json: string | null | undefined): Settings {
  return json ? settingsSchema.parse({ ...defaultSettings, ...JSON.parse(json) }) : defaultSettings;
}

export async function readSettings(db: Reader): Promise<Settings> {
  return parseSettings(await readStoredValue(db, SETTINGS_KEY));
}

export async function changeSettings(
  tx: Transaction,
  ctx: Context,
  changes: Changes<Settings>,
): Promise<Settings> {
  const before = await readSettings(tx);
  const settings = applyChanges(before, changes);
  if (changedPaths(before, settings).length === 0) return settings;
  await storeValue(tx, SETTINGS_KEY, JSON.stringify(settings));
  await emit(tx, ctx, "settings.updated", null, { ...changes, changes: fieldChanges(before, settings) });
  return settings;
}

export function updateSettings(ctx: Context, changes: Changes<Settings>): Promise<Settings> {
  return ctx.db.write((tx) => changeSettings(tx, ctx, changes));
}
