// A feature says what is to be told, and to what sort of people. This folder builds the mail and finds the addresses.

import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import type { Permission } from "@/lib/core/permissions/tree";
import type { Letter } from "../mail/outbox/queue-mail";
import type { MailOptions, Template } from "../mail/templates/schema";

/** Given addresses; or a list that someone has typed, and if that is empty, the holders of a permission. */
export type Audience = { addresses: string[] } | { typed: string; otherwise: Permission };

/** Always shown as text, whatever it contains. */
export type Span = string | { strong: string } | { codeLines: string[] };

/** A notice in Keystead's own words. */
export interface Wording {
  subject: string;
  heading: string;
  paragraphs: Span[][];
  /** For a link with a live token, `readableWith` is what a reader of the outbox must hold to see it. */
  button: { label: string; link: string; readableWith?: PermissionSet };
  footnote: string;
  copies?: Pick<Template, "cc" | "bcc">;
}

/** A notice from a template that administrators can edit. */
export type FilledTemplate = Pick<Letter, "template" | "values" | "live">;

export interface Notice {
  /** A word for the outbox, such as "confirmation". */
  purpose: string;
  to: Audience;
  options?: Partial<MailOptions>;
  content: Wording | FilledTemplate;
}
