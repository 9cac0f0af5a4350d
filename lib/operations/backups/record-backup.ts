import type { Context } from "@/lib/core/context";
import type { BackupDetails } from "./events";
import { emit } from "./events";

export function recordBackup(ctx: Context, file: string, details: BackupDetails): Promise<void> {
  return ctx.db.write((tx) => emit(tx, ctx, "backup.made", file, details));
}
