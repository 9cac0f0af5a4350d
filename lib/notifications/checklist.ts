import type { ChecklistStep } from "@/lib/core/checklist/schema";
import type { Context } from "@/lib/core/context";
import { holds } from "@/lib/core/permissions/holds";
import { isMailProven, statusOf } from "./mail/connections/connection-status";

export async function mailSteps(ctx: Context): Promise<ChecklistStep[]> {
  if (!holds(ctx.actor.rules, "mail:connections")) return [];
  const step = { code: "mail", title: "Connect a mail server, and test it" } as const;
  const connection = await ctx.db.read.mailConnection.findFirst({ where: { isDefault: true } });
  if (!connection) {
    const detail = "Until then, invitations and notices wait in the outbox.";
    return [{ ...step, done: false, detail, action: "Add connection", href: "/mail-connections?do=add" }];
  }
  const status = await statusOf(ctx.db.read, connection.id);
  const detail = {
    working: `${connection.host} has accepted the last mail.`,
    failed: `The last attempt through ${connection.host} failed.`,
    untested: `No mail has gone through ${connection.host} with these settings yet.`,
  }[status];
  return [
    {
      ...step,
      done: await isMailProven(ctx.db.read),
      detail,
      action: "Send a test",
      href: "/mail-connections?do=test",
    },
  ];
}
