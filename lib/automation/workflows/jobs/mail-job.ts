import { messageOf } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Message } from "@/lib/notifications";
import { charsets } from "@/lib/notifications/mail/templates/schema";
import type { Extras } from "@/lib/notifications/standalone";
import {
  composeMail,
  isAddress,
  sendToServer,
  splitAddresses,
  textOfHtml,
} from "@/lib/notifications/standalone";
import type { ArgumentName } from "../definition/job-arguments";
import type { Outcome } from "../engine/run-order";
import { jobFailure } from "../expressions/values";
import { Arguments } from "./arguments";
import type { JobCall, MailRoute } from "./runtime";

const MAX_ATTACHED_BYTES = 32 * 2 ** 20;

async function addressesIn(args: Arguments, name: ArgumentName): Promise<string[]> {
  const addresses = splitAddresses((await args.text(name)) ?? "");
  const wrong = addresses.find((address) => !isAddress(address));
  return wrong ? args.refuse(name, `holds "${wrong}", which is not a mail address`) : addresses;
}

async function routeOf({ runtime }: JobCall, args: Arguments): Promise<MailRoute> {
  const host = await args.text("mail.smtp.host");
  if (!host) return runtime.defaultMail?.() ?? args.refuse("mail.smtp.host", "is missing");
  const protocol = await args.choice("security_protocol", ["none", "ssl", "tls", "starttls"]);
  const isImplicit = await args.flag("mail.smtp.ssl.enable", protocol === "ssl" || protocol === "tls");
  const upgrades = await args.flag("mail.smtp.starttls.enable", protocol === "starttls");
  const server = {
    host,
    port: (await args.port("mail.smtp.port")) ?? (isImplicit ? 465 : 25),
    tls: (isImplicit && "tls") || (upgrades ? "starttls" : "none"),
    user: (await args.text("mail.smtp.user")) ?? null,
    caCertificate: null,
  };
  const password = (await args.text("mail.smtp.password")) ?? "";
  return {
    sender: { senderAddress: "", senderName: "" },
    send: (mail) => sendToServer(server, password, mail),
  };
}

async function messageFrom(args: Arguments): Promise<Message> {
  const body = (await args.text("body")) ?? "";
  const isHtml = /^\s*text\/html/i.test((await args.text("content_type")) ?? "");
  const encoding = await args.choice("encoding", ["7bit", "8bit", "quoted-printable", "base64"]);
  return {
    id: newId(),
    date: new Date().toISOString(),
    to: await addressesIn(args, "to"),
    cc: await addressesIn(args, "cc"),
    bcc: await addressesIn(args, "bcc"),
    subject: ((await args.text("subject")) ?? "").replace(/[\r\n]+/g, " "),
    html: isHtml ? body : null,
    text: isHtml ? textOfHtml(body) : body,
    charset: (await args.choice("charset", charsets)) ?? "UTF-8",
    encoding: encoding === undefined || encoding === "8bit" ? "quoted-printable" : encoding,
    priority: (await args.choice("priority", ["low", "normal", "high"])) ?? "normal",
  };
}

async function attachmentsOf({ runtime }: JobCall, args: Arguments): Promise<Extras["attachments"]> {
  const paths = ((await args.text("attachment")) ?? "").split(";").map((path) => path.trim());
  const attachments = [];
  let size = 0;
  for (const path of paths.filter(Boolean)) {
    const content = await runtime.readFile(path, "content");
    size += content.length;
    if (size > MAX_ATTACHED_BYTES) args.refuse("attachment", "names more than 32 MiB");
    attachments.push({ filename: path.replace(/^.*[\\/]/, ""), content });
  }
  return attachments;
}

export async function runMailJob(call: JobCall): Promise<Outcome> {
  const args = new Arguments(call);
  const [route, message] = [await routeOf(call, args), await messageFrom(args)];
  if (message.to.length + message.cc.length + message.bcc.length === 0) args.refuse("to", "is missing");
  const sender = {
    senderAddress:
      (await addressesIn(args, "from"))[0] || route.sender.senderAddress || args.refuse("from", "is missing"),
    senderName: (await args.text("from_name")) ?? route.sender.senderName,
  };
  const mail = await composeMail(sender, message, {
    replyTo: await addressesIn(args, "reply_to"),
    attachments: await attachmentsOf(call, args),
  });
  call.kill.throwIfAborted();
  const { answer, refused } = await route.send(mail).catch((error) => {
    throw jobFailure(`The mail was not sent: ${messageOf(error).replace(/\.$/, "")}.`);
  });
  call.note(`The mail server answered: ${answer}`);
  if (refused.length === 0) return { values: { returnCode: 0 } };
  return { values: { returnCode: 1 }, fault: `The mail went out, but not to ${refused.join(", ")}.` };
}
