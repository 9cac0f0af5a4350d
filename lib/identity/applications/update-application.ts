import type { Context } from "@/lib/core/context";
import { draftApplication } from "./draft-application";
import { requireApplication, toApplication } from "./find-applications";
import type { ApplicationChanges, SavedApplication } from "./schema";
import { saveApplication } from "./store-application";

export function updateApplication(
  ctx: Context,
  name: string,
  changes: ApplicationChanges,
): Promise<SavedApplication> {
  return ctx.db.write(async (tx) => {
    const row = await requireApplication(tx, name);
    return saveApplication(tx, ctx, row, await draftApplication(tx, toApplication(row), changes));
  });
}
