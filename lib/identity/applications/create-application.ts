import type { Context } from "@/lib/core/context";
import { draftApplication } from "./draft-application";
import type { NewApplication, SavedApplication } from "./schema";
import { saveApplication } from "./store-application";

export function createApplication(ctx: Context, input: NewApplication): Promise<SavedApplication> {
  return ctx.db.write(async (tx) => saveApplication(tx, ctx, null, await draftApplication(tx, input)));
}
