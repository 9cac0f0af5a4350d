import type MimeNode from "nodemailer/lib/mime-node";
import { onDemand } from "@/lib/core/on-demand";
import { domainOf } from "./addresses";
import type { Message } from "./message";

export interface Sender {
  senderAddress: string;
  senderName: string;
}

export interface ComposedMail {
  envelope: { from: string; to: string[] };
  raw: Buffer;
}

export interface Extras {
  replyTo?: string[];
  attachments?: { filename: string; content: Buffer }[];
  /** Shown where the HTML names `cid:` and this id. */
  picture?: { id: string; type: string; content: Buffer };
}

const priorityHeaders: Record<Message["priority"], Record<string, string>> = {
  high: { "X-Priority": "1 (Highest)", Importance: "High" },
  normal: {},
  low: { "X-Priority": "5 (Lowest)", Importance: "Low" },
};

function inAscii(address: string): string {
  return `${address.slice(0, address.indexOf("@"))}@${domainOf(address)}`;
}

/** RFC 2045, section 2.7 */
function fitsSevenBits(content: Buffer): boolean {
  return content.every((byte) => byte > 0 && byte < 128) && !/[^\r\n]{999}/.test(content.toString("latin1"));
}

function fillPart(part: MimeNode, type: string, source: string, message: Message): void {
  const text = source.replace(/\r\n|\r|\n/g, "\r\n");
  const iconv = onDemand("iconv-lite");
  const fits = iconv.decode(iconv.encode(text, message.charset), message.charset) === text;
  const charset = fits ? message.charset : "UTF-8";
  const content = iconv.encode(text, charset);
  const encoding =
    message.encoding === "7bit" && !fitsSevenBits(content) ? "quoted-printable" : message.encoding;
  part.setHeader("Content-Type", `${type}; charset=${charset}`).setContent(content);
  // Left to itself, nodemailer never picks 7bit for bytes.
  part.getTransferEncoding = () => encoding;
}

/** Builds the mail in seven-bit MIME, which any server passes on unchanged. */
export async function composeMail(
  sender: Sender,
  message: Message,
  { replyTo = [], attachments = [], picture }: Extras = {},
): Promise<ComposedMail> {
  const from = inAscii(sender.senderAddress);
  const type = message.html === null ? "text/plain" : "multipart/alternative";
  const Part = onDemand("nodemailer/lib/mime-node").default;
  const root = new Part(attachments.length > 0 ? "multipart/mixed" : type);
  const body = attachments.length > 0 ? root.createChild(type) : root;
  root.setHeader({
    From: { name: sender.senderName, address: from },
    To: message.to.map(inAscii).join(", ") || "undisclosed-recipients:;",
    ...(message.cc.length > 0 && { Cc: message.cc.map(inAscii).join(", ") }),
    ...(replyTo.length > 0 && { "Reply-To": replyTo.map(inAscii).join(", ") }),
    Subject: message.subject,
    Date: new Date(message.date),
    // The same on every attempt, so that a mailbox can drop a repeat.
    "Message-ID": `<${message.id}@${domainOf(from)}>`,
    "Auto-Submitted": "auto-generated",
    ...priorityHeaders[message.priority],
  });
  if (message.html === null) fillPart(body, "text/plain", message.text, message);
  else {
    fillPart(body.createChild("text/plain"), "text/plain", message.text, message);
    const parent = picture ? body.createChild('multipart/related; type="text/html"') : body;
    fillPart(parent.createChild("text/html"), "text/html", message.html, message);
    if (picture)
      parent
        .createChild(picture.type, { filename: picture.type.replace("image/", "logo.") })
        .setHeader({
          "Content-ID": `<${picture.id}>`,
          "Content-Disposition": "inline",
          "Content-Transfer-Encoding": "base64",
        })
        .setContent(picture.content);
  }
  for (const { filename, content } of attachments)
    root
      .createChild("", { filename })
      .setHeader({ "Content-Disposition": "attachment", "Content-Transfer-Encoding": "base64" })
      .setContent(content);
  const to = [...message.to, ...message.cc, ...message.bcc].map(inAscii);
  return { envelope: { from, to }, raw: await root.build() };
}
