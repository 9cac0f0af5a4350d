import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import type { EmittedEvent, EventList, EventType, Listener } from "@/lib/core/events/emitter";
import { templateToSend } from "../mail/declared/stored-templates";
import { queueMail } from "../mail/outbox/queue-mail";
import { defaultMailOptions } from "../mail/templates/schema";
import type { Notice } from "./notice";
import { recipientsOf } from "./recipients";

/** Says what is to be told about one event. It can read, and sees the change that caused the event. */
export type NoticesOf<Type> = (
  db: Reader,
  ctx: Context,
  event: EmittedEvent<Type>,
) => Notice[] | Promise<Notice[]>;

async function queueNotice(
  tx: Transaction,
  ctx: Context,
  { purpose, to, options, content }: Notice,
): Promise<void> {
  await queueMail(tx, ctx, {
    purpose,
    to: await recipientsOf(tx, ctx, to),
    options: { ...defaultMailOptions, ...options },
    template: "declared" in content ? await templateToSend(tx, ctx, content) : content.template,
    values: content.values,
    live: content.live,
  });
}

/** Makes a feature's `notices`. This is the only way from a feature into the outbox. */
export function announce<Events extends EventList>(
  byEvent: { [Name in keyof Events]?: NoticesOf<Events[Name]> },
): Listener {
  const notices = byEvent as Record<string, NoticesOf<EventType> | undefined>;
  return async (tx, ctx, event) => {
    for (const notice of (await notices[event.name]?.(tx, ctx, event)) ?? [])
      await queueNotice(tx, ctx, notice);
  };
}
