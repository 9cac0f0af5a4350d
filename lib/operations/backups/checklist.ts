import { timeOfLastEvent } from "@/lib/core/audit/find-events";
import type { ChecklistStep } from "@/lib/core/checklist/schema";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";

const MAX_BACKUP_AGE_DAYS = 30;

export async function backupSteps(ctx: Context): Promise<ChecklistStep[]> {
  const last = await timeOfLastEvent(ctx.db.read, "backup.made");
  return [
    {
      code: "backup",
      done: last !== undefined && last > after(ctx.clock.now(), -MAX_BACKUP_AGE_DAYS * DAY),
      title: "Make a backup",
      detail: last
        ? `The last one was made on ${last.toISOString().slice(0, 10)}.`
        : "Run “keystead backup” on the portal's host, and keep the file elsewhere.",
      action: "Read how",
      href: "/manual/backups#making-a-backup",
    },
  ];
}
