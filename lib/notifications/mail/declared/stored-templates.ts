import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { answersTo } from "@/lib/core/hooks";
import { deleteStoredValue, readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import type { Letter } from "../outbox/queue-mail";
import { type MailTemplate, mailTemplates } from "./define-mail-template";
import type { FilledTemplate } from "./fill-template";
import { type Editable, editableSchema } from "./schema";

export function declaredTemplates(ctx: Context): MailTemplate[] {
  return answersTo(ctx, mailTemplates).flat();
}

export function requireDeclared(ctx: Context, key: string): MailTemplate {
  const declared = declaredTemplates(ctx).find((template) => template.key === key.toLowerCase());
  if (!declared) throw new KeysteadError("not_found", `There is no mail template named "${key}".`);
  return declared;
}

export function defaultsOf({ subject, body, warning }: MailTemplate): Editable {
  return { subject, body: warning ? "" : body, format: "markdown", cc: "", bcc: "" };
}

function rowKey({ key }: MailTemplate): string {
  return `mailTemplate:${key}`;
}

/** Only what differs from the default is stored, so the rest follows later releases. */
export async function readEdits(db: Reader, declared: MailTemplate): Promise<Partial<Editable> | undefined> {
  const json = await readStoredValue(db, rowKey(declared));
  return json ? editableSchema.partial().parse(JSON.parse(json)) : undefined;
}

export async function readTemplate(db: Reader, declared: MailTemplate): Promise<Editable> {
  return { ...defaultsOf(declared), ...(await readEdits(db, declared)) };
}

export async function storeTemplate(
  tx: Transaction,
  declared: MailTemplate,
  template: Editable,
): Promise<void> {
  const defaults = defaultsOf(declared);
  const differs = (field: keyof Editable): boolean => template[field] !== defaults[field];
  const { subject, body, format, cc, bcc } = template;
  const edits = {
    ...(differs("subject") && { subject }),
    ...((differs("body") || differs("format")) && { format, body }),
    ...(differs("cc") && { cc }),
    ...(differs("bcc") && { bcc }),
  };
  if (Object.keys(edits).length > 0) await storeValue(tx, rowKey(declared), JSON.stringify(edits));
  else if (await readEdits(tx, declared)) await deleteStoredValue(tx, rowKey(declared));
}

/** Whatever is stored for a warning, only its added text counts. */
export function sourceOf(declared: MailTemplate, template: Editable): Letter["template"] {
  return declared.warning
    ? { ...defaultsOf(declared), fixedText: declared.body, body: template.body }
    : template;
}

export async function templateToSend(
  db: Reader,
  ctx: Context,
  { declared, copies }: FilledTemplate,
): Promise<Letter["template"]> {
  if (!declaredTemplates(ctx).includes(declared))
    throw new Error(`No feature lists the mail "${declared.key}" in the hook mailTemplates.`);
  const source = sourceOf(declared, await readTemplate(db, declared));
  return { ...source, cc: `${source.cc},${copies?.cc ?? ""}`, bcc: `${source.bcc},${copies?.bcc ?? ""}` };
}
