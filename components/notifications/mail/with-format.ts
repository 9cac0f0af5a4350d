import type { Template } from "@/lib/notifications/mail/templates/schema";

/** The API takes a body without its format for HTML, so a changed body always brings it along. */
export function withItsFormat<Changes extends Partial<Pick<Template, "body" | "format">>>(
  changes: Changes,
  { format }: Pick<Template, "format">,
): Changes {
  return changes.body === undefined ? changes : { ...changes, format };
}

/** A template of an answer, as the editor holds it. */
export function forEditor<Shown extends { bodyFormat: Template["format"] }>(
  shown: Shown,
): Shown & Pick<Template, "format"> {
  return { ...shown, format: shown.bodyFormat };
}
