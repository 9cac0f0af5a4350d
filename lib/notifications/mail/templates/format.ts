import type { TemplateFormat } from "./schema";

interface Body {
  body: string;
  format: TemplateFormat;
}

/** Markdown shows tags as text, and nobody means a mail to begin so. */
export function beginsWithTag(body: string): boolean {
  return /^\s*<(!|[a-z][a-z\d]*[\s/>])/i.test(body);
}

/** A link in Markdown's own syntax, and no tag: no program that knows only HTML and plain text would write that. */
function isPlainlyMarkdown(body: string): boolean {
  return /\]\(\$[{<]/.test(body) && !/<\/|<br\b/i.test(body);
}

/** A program that gives no format means HTML, unless it sends back a body of `known` that it has read, or an edit of one. */
function formatOf(body: string, given: TemplateFormat | undefined, known: Body[]): TemplateFormat {
  if (beginsWithTag(body)) return "html";
  const read = known.find((template) => template.body === body);
  return given ?? read?.format ?? (isPlainlyMarkdown(body) ? "markdown" : "html");
}

export function withFormat<Changes extends Partial<Body>>(given: Changes, known: Body[]): Changes {
  const changes: Changes & { bodyFormat?: TemplateFormat } = { ...given };
  delete changes.bodyFormat;
  const { body, format } = changes;
  return body === undefined ? changes : { ...changes, format: formatOf(body, format, known) };
}

/** A template as an answer shows it. */
export function showFormat<Template extends Body>({
  format,
  ...rest
}: Template): Omit<Template, "format"> & { bodyFormat: TemplateFormat } {
  return { ...rest, bodyFormat: format };
}
