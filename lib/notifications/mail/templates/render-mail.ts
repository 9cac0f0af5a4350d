import { textOfHtml } from "../text-of-html";
import type { MailOptions, RenderedMail, Template } from "./schema";
import { substitute, type Values } from "./variables";

const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => entities[sign] ?? sign);
}

/** A body without a single tag is plain text, whose line breaks HTML would otherwise swallow. */
function withLineBreaks(html: string): string {
  return /<[a-z!/]/i.test(html) ? html : html.replace(/\r?\n/g, "<br>\n");
}

/** A whole HTML document, as the shipped templates are, makes no sense as the source of a plain mail. */
function isDocument(body: string): boolean {
  return /^\s*<(!doctype html|html)/i.test(body);
}

export function renderMail(
  template: Pick<Template, "subject" | "body">,
  contentType: MailOptions["contentType"],
  values: Values,
): RenderedMail {
  const plain = (name: string): string => values[name] ?? "";
  const subject = substitute(template.subject, plain).replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
  if (contentType === "text/plain" && !isDocument(template.body)) {
    return { subject, html: null, text: substitute(template.body, plain) };
  }
  const html = withLineBreaks(substitute(template.body, (name) => escapeHtml(plain(name))));
  return { subject, html: contentType === "text/html" ? html : null, text: textOfHtml(html) };
}
