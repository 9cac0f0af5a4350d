// A feature says what is to be told, and to what sort of people. This folder builds the mail and finds the addresses.

import type { Permission } from "@/lib/core/permissions/tree";
import type { FilledTemplate } from "../mail/declared/fill-template";
import type { Letter } from "../mail/outbox/queue-mail";
import type { MailOptions } from "../mail/templates/schema";

/** Given addresses; or a list that someone has typed, and if that is empty, the holders of a permission. */
export type Audience = { addresses: string[] } | { typed: string; otherwise: Permission };

/** A template that its feature stores itself, as a service does its three, with its values. */
export type OwnTemplate = Pick<Letter, "template" | "values" | "live">;

export interface Notice {
  /** A word for the outbox, such as "confirmation". */
  purpose: string;
  to: Audience;
  options?: Partial<MailOptions>;
  content: FilledTemplate | OwnTemplate;
}
