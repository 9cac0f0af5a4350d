import { changesSchema } from "../changes";
import { valuesSection } from "../configuration/values-section";
import { changeSettings, readSettings } from "./portal-settings";
import { settingsSchema } from "./schema";

export const settingsSection = valuesSection({
  key: "settings",
  position: 10,
  name: "portal",
  permission: "settings:manage",
  schema: changesSchema(settingsSchema),
  read: readSettings,
  change: changeSettings,
});
