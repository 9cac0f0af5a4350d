import { everything, type PermissionSet } from "@/lib/core/permissions/permission-set";
import type { Letter } from "../outbox/queue-mail";
import type { Template } from "../templates/schema";
import type { Values } from "../templates/variables";
import { writeDate } from "../templates/write-date";
import type { MailTemplate, Value } from "./define-mail-template";

interface FillOptions {
  /** What a reader of the outbox must hold to see the secret values. Without it, every permission. */
  readableWith?: PermissionSet;
  /** Gets copies too, besides the template's own Cc and Bcc. */
  copies?: Pick<Template, "cc" | "bcc">;
}

export interface FilledTemplate extends Pick<Letter, "values" | "live">, Pick<FillOptions, "copies"> {
  declared: MailTemplate;
}

/** What a copy shows in place of a secret: a link without its token, or else nothing of it. */
function withoutSecret(value: string): string {
  return /^(https?:\/\/[^?#]*)\?token=/.exec(value)?.[1] ?? "…";
}

export function fillTemplate<Name extends string>(
  declared: MailTemplate<Name>,
  given: Record<NoInfer<Name>, Value>,
  { readableWith = everything, copies }: FillOptions = {},
): FilledTemplate {
  const values: Values = {};
  const secrets: Values = {};
  for (const name of Object.keys(declared.variables) as Name[]) {
    const value: Value = given[name];
    const text = typeof value === "string" ? value : writeDate(value);
    if (declared.variables[name].secret) secrets[name] = text;
    values[name] = name in secrets ? withoutSecret(text) : text;
  }
  const live = Object.keys(secrets).length > 0 ? { values: secrets, readerRules: readableWith } : undefined;
  return { declared, values, live, copies };
}
