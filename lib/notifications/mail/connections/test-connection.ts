import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { messageOf } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { composeBranded } from "../compose-branded";
import type { ComposedMail } from "../compose-mail";
import { defineMailTemplate } from "../declared/define-mail-template";
import { fillTemplate } from "../declared/fill-template";
import { templateToSend } from "../declared/stored-templates";
import { sendOverSmtp } from "../smtp";
import { readLetterhead } from "../templates/letterhead";
import { renderMail } from "../templates/render-mail";
import { defaultMailOptions } from "../templates/schema";
import { requireConnection } from "./find-connections";
import type { ConnectionTestResult } from "./schema";

export const connectionTestMail = defineMailTemplate({
  key: "connection-test",
  group: "Machines",
  label: "Test of a mail connection",
  description: "Goes to the address that is given when a connection is tested.",
  withoutCopies: true,
  variables: { CONNECTION_NAME: { description: "The name of the connection", sample: "Office relay" } },
  subject: `\${ORGANISATION} can send mail`,
  body: `# Mail works

This is a test of the mail connection **\${CONNECTION_NAME}** at \${PORTAL_URL}.
`,
});

async function composeTest(ctx: Context, connection: Rows.MailConnection, to: string): Promise<ComposedMail> {
  const db = ctx.db.read;
  const filled = fillTemplate(connectionTestMail, { CONNECTION_NAME: connection.name });
  const template = await templateToSend(db, ctx, filled);
  return composeBranded(db, connection, {
    ...defaultMailOptions,
    ...renderMail(template, "text/html", filled.values, await readLetterhead(db, ctx)),
    id: newId(),
    date: ctx.clock.now().toISOString(),
    to: [to],
    cc: [],
    bcc: [],
  });
}

/** Talks to the server at once, past the outbox, so that its answer can be shown. */
export async function testConnection(ctx: Context, name: string, to?: string): Promise<ConnectionTestResult> {
  const connection = await requireConnection(ctx.db.read, name);
  const mail = to ? await composeTest(ctx, connection, to) : undefined;
  try {
    return { ok: true, answer: (await sendOverSmtp(ctx, connection, mail)).answer };
  } catch (error) {
    return { ok: false, answer: messageOf(error) };
  }
}
