import { textOfHtml } from "../text-of-html";
import { escapeHtml } from "./escape-html";
import { inLayout } from "./layout";
import { commonValues, type Letterhead } from "./letterhead";
import type { MailOptions, RenderedMail, TemplateFormat } from "./schema";
import { substitute, type Values } from "./variables";

export interface Source {
  subject: string;
  body: string;
  format?: TemplateFormat;
  /** Markdown that goes above the body. It is parsed by itself, so nothing in the body can change it. */
  fixedText?: string;
}

/** A body without a single tag is plain text, whose line breaks HTML would otherwise swallow. */
function withLineBreaks(html: string): string {
  return /<[a-z!/]/i.test(html) ? html : html.replace(/\r?\n/g, "<br>\n");
}

/** A whole HTML document makes no sense as the source of a plain mail. */
function isDocument(body: string): boolean {
  return /^\s*<(!doctype html|html)/i.test(body);
}

export function renderMail(
  template: Source,
  contentType: MailOptions["contentType"],
  ownValues: Values,
  letterhead: Letterhead,
): RenderedMail {
  const values: Values = { ...commonValues(letterhead), ...ownValues };
  const plain = (name: string): string => values[name] ?? "";
  const subject = substitute(template.subject, plain).replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
  const wantsHtml = contentType === "text/html";
  if (template.format === "markdown") {
    const { html, bare } = inLayout([template.fixedText ?? "", template.body], plain, letterhead.branding);
    return { subject, html: wantsHtml ? html : null, text: `${textOfHtml(bare)}\n` };
  }
  if (!wantsHtml && !isDocument(template.body))
    return { subject, html: null, text: substitute(template.body, plain) };
  const html = withLineBreaks(substitute(template.body, (name) => escapeHtml(plain(name))));
  return { subject, html: wantsHtml ? html : null, text: textOfHtml(html) };
}
