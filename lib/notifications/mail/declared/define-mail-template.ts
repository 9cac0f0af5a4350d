import type { Hook } from "@/lib/core/hooks";
import type { Variable } from "../templates/variables";

export type Value = string | Date;

interface DeclaredVariable extends Variable {
  /** For previews and tests. One that starts with a slash is an address in the portal. */
  sample: Value;
}

/** A mail that a feature sends. Administrators can edit it under Mail → Templates. */
export interface MailTemplate<Name extends string = string> {
  /** Names it in the API and in configuration files, so it never changes. */
  key: string;
  group: "People" | "Security warnings" | "Machines";
  label: string;
  /** Who gets it, and when. */
  description: string;
  /** Besides these, every template has ORGANISATION, PORTAL_HOST and PORTAL_URL. */
  variables: Record<Name, DeclaredVariable>;
  subject: string;
  /** Markdown. A link alone in its paragraph is a button, and a paragraph of empty values is left out. */
  body: string;
  /**
   * It tells an owner or an approver what was done to an account, perhaps by the very people who edit templates.
   * They can only add text below it.
   */
  warning?: true;
  /** It goes past the outbox, and so has no Cc or Bcc. */
  withoutCopies?: true;
}

/** Each feature lists here the mails that it declares. */
export const mailTemplates: Hook<MailTemplate[]> = { name: "mail templates" };

export function takesCopies({ warning, withoutCopies }: MailTemplate): boolean {
  return !warning && !withoutCopies;
}

export function defineMailTemplate<Name extends string>(template: MailTemplate<Name>): MailTemplate<Name> {
  return template;
}
