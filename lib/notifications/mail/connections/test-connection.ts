import type { Context } from "@/lib/core/context";
import { messageOf } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { composeMail } from "../compose-mail";
import { sendOverSmtp } from "../smtp";
import { defaultMailOptions } from "../templates/schema";
import { requireConnection } from "./find-connections";
import type { ConnectionTestResult } from "./schema";

/** Talks to the server at once, past the outbox, so that its answer can be shown. */
export async function testConnection(ctx: Context, name: string, to?: string): Promise<ConnectionTestResult> {
  const connection = await requireConnection(ctx.db.read, name);
  const mail = to
    ? await composeMail(connection, {
        ...defaultMailOptions,
        id: newId(),
        date: ctx.clock.now().toISOString(),
        to: [to],
        cc: [],
        bcc: [],
        subject: "Keystead can send mail",
        html: null,
        text: `This is a test of the mail connection "${connection.name}" at ${ctx.config.url}.\n`,
      })
    : undefined;
  try {
    return { ok: true, answer: (await sendOverSmtp(ctx, connection, mail)).answer };
  } catch (error) {
    return { ok: false, answer: messageOf(error) };
  }
}
