import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { addOutboxJob } from "@/lib/core/outbox/outbox-jobs";
import { nothing, type PermissionSet } from "@/lib/core/permissions/permission-set";
import { nameKey, searchText } from "@/lib/core/text";
import { splitAddresses } from "../addresses";
import { findSendingConnection } from "../connections/find-connections";
import { type Message, sealMessage } from "../message";
import { readLetterhead } from "../templates/letterhead";
import { renderMail, type Source } from "../templates/render-mail";
import type { MailOptions, Template } from "../templates/schema";
import type { Values } from "../templates/variables";

export interface Letter {
  /** A word for the outbox, such as "confirmation". */
  purpose: string;
  options: MailOptions;
  template: Source & Pick<Template, "cc" | "bcc">;
  /** Each gets a mail of their own, so that one bad address holds up nobody else. */
  to: string[];
  /** A value for each variable. These also go into copies and lists, so none holds a token. */
  values: Values;
  /** Values for the recipients in `to` alone, and what a reader of the outbox must hold to see them. */
  live?: { values: Values; readerRules: PermissionSet };
}

type Recipients = Pick<Message, "to" | "cc" | "bcc">;

/** Queues a letter, and a copy without live links for its Cc and Bcc. They are sent once `tx` has committed. */
export async function queueMail(tx: Transaction, ctx: Context, letter: Letter): Promise<void> {
  const { purpose, template, values } = letter;
  const { connection, contentType, charset, encoding, priority } = letter.options;
  const format = { charset, encoding, priority };
  const state = (await findSendingConnection(tx, connection)) ? "queued" : "parked";
  const letterhead = await readLetterhead(tx, ctx);
  const harmless = renderMail(template, contentType, values, letterhead);

  async function queue(recipients: Recipients, live: Letter["live"]): Promise<void> {
    const addresses = Object.values(recipients).flat();
    if (addresses.length === 0) return;
    const id = await addOutboxJob(tx, ctx, "mail", state);
    const createdAt = ctx.clock.now();
    const content = live
      ? renderMail(template, contentType, { ...values, ...live.values }, letterhead)
      : harmless;
    await tx.mail.create({
      data: {
        id,
        createdAt,
        purpose,
        connection,
        connectionKey: nameKey(connection),
        recipients: JSON.stringify(addresses),
        subject: harmless.subject,
        sealedMessage: sealMessage(ctx, {
          id,
          date: createdAt.toISOString(),
          ...recipients,
          ...content,
          ...format,
        }),
        readerRules: JSON.stringify(live?.readerRules ?? nothing),
        search: searchText(purpose, harmless.subject, ...addresses),
      },
    });
  }

  for (const address of new Set(letter.to)) await queue({ to: [address], cc: [], bcc: [] }, letter.live);
  await queue({ to: [], cc: splitAddresses(template.cc), bcc: splitAddresses(template.bcc) }, undefined);
}
