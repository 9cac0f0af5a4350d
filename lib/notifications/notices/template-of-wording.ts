import { inHouseStyle } from "../mail/templates/house-style";
import type { Values } from "../mail/templates/variables";
import { reference } from "../mail/templates/variables";
import type { FilledTemplate, Span, Wording } from "./notice";

/** Each piece of text becomes a value of the template, so that none is read as HTML or as a variable. */
export function templateOfWording(wording: Wording): FilledTemplate {
  const { subject, heading, paragraphs, button, footnote, copies = { cc: "", bcc: "" } } = wording;
  const values: Values = {};

  function variableFor(text: string): string {
    const name = `TEXT_${Object.keys(values).length}`;
    values[name] = text;
    return reference(name);
  }

  function htmlOf(span: Span): string {
    if (typeof span === "string") return variableFor(span);
    if ("strong" in span) return `<strong>${variableFor(span.strong)}</strong>`;
    return span.codeLines.map((line) => `<code>${variableFor(line)}</code>`).join("<br>");
  }

  const readerRules = button.readableWith;
  const body = inHouseStyle({
    heading: variableFor(heading),
    paragraphs: paragraphs.map((spans) => spans.map(htmlOf).join("")),
    button: {
      label: variableFor(button.label),
      link: readerRules ? reference("LINK") : variableFor(button.link),
    },
    footnote: variableFor(footnote),
  });
  return {
    template: { subject: variableFor(subject), body, ...copies },
    values,
    ...(readerRules && { live: { values: { LINK: button.link }, readerRules } }),
  };
}
