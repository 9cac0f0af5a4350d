import type { Context } from "@/lib/core/context";
import { answersTo } from "@/lib/core/hooks";
import type { Letter } from "../outbox/queue-mail";
import { mailTemplates } from "./define-mail-template";
import type { FilledTemplate } from "./fill-template";

export function templateToSend(ctx: Context, { declared, copies }: FilledTemplate): Letter["template"] {
  if (!answersTo(ctx, mailTemplates).flat().includes(declared))
    throw new Error(`No feature lists the mail "${declared.key}" in the hook mailTemplates.`);
  return { subject: declared.subject, body: declared.body, format: "markdown", cc: "", bcc: "", ...copies };
}
