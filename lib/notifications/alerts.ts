import type { Alert } from "@/lib/core/alerts";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { holds } from "@/lib/core/permissions/permission-set";
import { countMails } from "./mail/outbox/read-outbox";
import type { MailState } from "./mail/outbox/schema";

const stuckMails: { state: MailState; level: Alert["level"]; where: string; detail: string }[] = [
  {
    state: "failed",
    level: "problem",
    where: "could not be delivered",
    detail: "The outbox has the server's answer.",
  },
  { state: "retrying", level: "problem", where: "did not get through yet", detail: "Keystead keeps trying." },
  {
    state: "waiting",
    level: "task",
    where: "found no mail connection",
    detail: "Read or download them in the outbox.",
  },
];

export async function mailAlerts(ctx: Context): Promise<Alert[]> {
  const items: Alert[] = [];
  for (const { state, level, where, detail } of holds(ctx.actor.rules, "mail:outbox:view")
    ? stuckMails
    : []) {
    const count = await countMails(ctx, state);
    const title = `${counted(count, "mail")} ${where}`;
    if (count > 0)
      items.push({ code: `mail_${state}`, level, title, detail, count, href: `/outbox?state=${state}` });
  }
  if (holds(ctx.actor.rules, "mail:connections:manage") && (await ctx.db.read.mailConnection.count()) === 0) {
    const detail = "Until there is one, mails wait in the outbox.";
    items.push({
      code: "no_mail_connection",
      level: "advice",
      title: "Add a mail connection",
      detail,
      href: "/mail-connections",
    });
  }
  return items;
}
