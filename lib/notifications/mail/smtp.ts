import type SMTPConnection from "nodemailer/lib/smtp-connection";
import { MINUTE, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { onDemand } from "@/lib/core/on-demand";
import { PermanentFailure } from "@/lib/core/outbox/outbox-jobs";
import type { ComposedMail } from "./compose-mail";
import { recordStatus } from "./connections/connection-status";
import { passwordPlace } from "./connections/find-connections";

export interface SmtpResult {
  /** The server's last answer. */
  answer: string;
  /** Recipients that it refused while it accepted others. */
  refused: string[];
}

const WHOLE_EXCHANGE = 2 * MINUTE;

export type SmtpServer = Pick<Rows.MailConnection, "host" | "port" | "tls" | "caCertificate" | "user">;

function openClient({ host, port, tls, caCertificate, user }: SmtpServer): SMTPConnection {
  // An attacker who can forge a certificate can also strip STARTTLS, so checking it would only lose mail (RFC 7435).
  // With a password or a named CA, the certificate is checked.
  const isOpportunistic = tls === "starttls-if-offered" && !user && !caCertificate;
  const Client = onDemand("nodemailer/lib/smtp-connection").default;
  return new Client({
    host,
    port,
    secure: tls === "tls",
    requireTLS: tls === "starttls",
    ignoreTLS: tls === "none",
    tls: { rejectUnauthorized: !isOpportunistic, ...(caCertificate && { ca: caCertificate }) },
    connectionTimeout: 10 * SECOND,
    greetingTimeout: 10 * SECOND,
    socketTimeout: 30 * SECOND,
  });
}

/** A 5xx answer to a recipient or to the mail is final. One to the login or sender may be mended in the settings. */
function classify(error: Error & { responseCode?: number | undefined; command?: string | undefined }): Error {
  const isFinal = (error.responseCode ?? 0) >= 500 && ["RCPT TO", "DATA"].includes(error.command ?? "");
  return isFinal ? new PermanentFailure(error.message) : error;
}

function converse(
  client: SMTPConnection,
  login: { user: string; pass: string } | undefined,
  mail: ComposedMail | undefined,
): Promise<SmtpResult> {
  return new Promise((resolve, reject) => {
    const fail = (error: Error): void => reject(classify(error));
    const send = (): void => {
      if (mail) {
        client.send(mail.envelope, mail.raw, (error, info) => {
          if (error) fail(error);
          else resolve({ answer: info?.response ?? "", refused: info?.rejected ?? [] });
        });
      } else resolve({ answer: String(client.lastServerResponse), refused: [] });
    };
    const deadline = setTimeout(fail, WHOLE_EXCHANGE, new Error("The mail server took over two minutes."));
    client.on("error", fail);
    client.on("end", () => {
      clearTimeout(deadline);
      // An error that explains the end may follow in the same turn.
      setImmediate(fail, new Error("The mail server closed the connection."));
    });
    client.connect((error) => {
      if (error) fail(error);
      else if (login) client.login(login, (refusal) => (refusal ? fail(refusal) : send()));
      else send();
    });
  });
}

/** Connects, logs in and, if there is a mail, sends it. */
export async function sendOverSmtp(
  ctx: Context,
  connection: Rows.MailConnection,
  mail: ComposedMail | undefined,
): Promise<SmtpResult> {
  const { id, sealedPassword } = connection;
  const pass = sealedPassword ? ctx.sealer.open(passwordPlace(id), sealedPassword).toString() : "";
  const result = await sendToServer(connection, pass, mail).catch(async (error) => {
    await recordStatus(ctx, connection, "failed");
    throw error;
  });
  // A login alone does not show that the server would take a mail.
  if (mail) await recordStatus(ctx, connection, "working");
  return result;
}

export async function sendToServer(
  server: SmtpServer,
  pass: string,
  mail: ComposedMail | undefined,
): Promise<SmtpResult> {
  const { user } = server;
  const client = openClient(server);
  try {
    const result = await converse(client, user ? { user, pass } : undefined, mail);
    client.quit();
    return result;
  } finally {
    client.close();
  }
}
