import type { ChecklistStep } from "@/lib/core/checklist/schema";
import type { Context } from "@/lib/core/context";
import { holds } from "@/lib/core/permissions/holds";
import { statusOf } from "./mail/connections/connection-status";
import { DEFAULT_CONNECTION } from "./mail/connections/default-name";
import { findSendingConnection } from "./mail/connections/find-connections";

export async function mailSteps(ctx: Context): Promise<ChecklistStep[]> {
  if (!holds(ctx.actor.rules, "mail:connections")) return [];
  const step = { code: "mail", title: "Connect a mail server, and test it" } as const;
  const connection = await findSendingConnection(ctx.db.read, DEFAULT_CONNECTION);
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
      done: status === "working",
      detail,
      action: "Send a test",
      href: "/mail-connections?do=test",
    },
  ];
}
