import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Rows } from "@/lib/core/database/database";
import { messageOf } from "@/lib/core/errors";
import { countMails, findAllConnections, sendOverSmtp } from "@/lib/notifications";
import { type Finding, findingsOf } from "./finding";

const { ok, warning, bad } = findingsOf("mail");

function tryConnection(ctx: Context, connection: Rows.MailConnection): Promise<Finding> {
  const server = `"${connection.name}" (${connection.host}:${connection.port})`;
  return sendOverSmtp(ctx, connection, undefined).then(
    () => ok(`${server} answers${connection.user ? " and accepts the login" : ""}.`),
    (error) => bad(`${server} fails (${messageOf(error)}). Check the server, and the Mail connections page.`),
  );
}

/** Connects and logs in, and sends nothing. */
export async function checkMail(ctx: Context): Promise<Finding[]> {
  const connections = await findAllConnections(ctx.db.read);
  const findings = await Promise.all(connections.map((connection) => tryConnection(ctx, connection)));
  if (connections.length === 0)
    findings.push(
      warning("There is no mail connection, so mails wait in the outbox. Add one, or set SMTP_URL."),
    );
  const stuck = (await countMails(ctx, "failed")) + (await countMails(ctx, "retrying"));
  if (stuck > 0)
    findings.push(warning(`${counted(stuck, "mail")} did not get through. The Outbox page says why.`));
  return findings;
}
