import { randomUUID } from "node:crypto";
import { closest } from "fastest-levenshtein";
import { noBranding } from "@/lib/core/branding/branding";
import type { FieldError } from "@/lib/core/errors";
import { onDemand } from "@/lib/core/on-demand";
import type { Letterhead } from "./letterhead";
import { renderMail, type Source } from "./render-mail";
import type { MailOptions } from "./schema";
import { commonVariables, reference, substitute, type Values, type Variables } from "./variables";

/** Stands in for the branding, which can change after the check. Its name would begin an address. */
export const anyLetterhead: Letterhead = {
  branding: { ...noBranding, name: "example.net/" },
  url: "https://portal.example",
};

function unknownVariable(text: string, variables: Variables): string | undefined {
  const unknown: string[] = [];
  substitute(text, (name) => {
    if (!Object.hasOwn(variables, name)) unknown.push(name);
    return "";
  });
  const [name] = unknown;
  if (name === undefined) return undefined;
  return `${reference(name)} is not a variable. Did you mean ${reference(closest(name, Object.keys(variables)))}?`;
}

/** Whether a mail program could read the marked link as the tail of another address. */
function continuesAnAddress(text: string, mark: string): boolean {
  return text
    .split(/[\s"<>[\]|]/)
    .some((word) => /[/?#]/.test(word.slice(0, Math.max(0, word.lastIndexOf(mark))).replaceAll(mark, "")));
}

/** Whether the marked link stands anywhere but in visible text or as the whole target of an `<a>`. */
function isHiddenInHtml(html: string, mark: string): boolean {
  const count = (text: string): number => text.split(mark).length - 1;
  let unseenDepth = 0;
  let harmless = 0;
  const isUnseen = (tag: string): boolean => ["style", "script", "form", "svg"].includes(tag);
  const { Parser } = onDemand("htmlparser2");
  const parser = new Parser({
    onopentag(tag, attributes) {
      if (isUnseen(tag)) unseenDepth++;
      if (tag === "a" && attributes.href?.trim() === mark) harmless++;
    },
    onclosetag(tag) {
      if (isUnseen(tag)) unseenDepth--;
    },
    ontext(text) {
      if (unseenDepth === 0) harmless += count(text);
    },
  });
  parser.end(html);
  return harmless < count(html);
}

const leak =
  "A link with a token must stand alone: as text, or as the whole href of an <a>. Anywhere else it could reach another site.";

const MAX_MARKDOWN_LENGTH = 10_000;

/** Markdown grows as it is rendered. A mail that no server takes would silence a warning, so ask this before rendering. */
export function excessiveLength({ format, body }: Pick<Source, "format" | "body">): FieldError[] {
  const isTooLong = format === "markdown" && body.length > MAX_MARKDOWN_LENGTH;
  return isTooLong ? [{ path: "body", message: "Use at most 10,000 characters of Markdown." }] : [];
}

/** Finds unknown variables, and places from which a live link could leak. `samples` has a value for each variable. */
export function checkTemplate(
  template: Source,
  contentType: MailOptions["contentType"],
  variables: Variables,
  samples: Values,
): FieldError[] {
  const tooLong = excessiveLength(template);
  if (tooLong.length > 0) return tooLong;
  const mark = `https://${randomUUID()}`;
  const values = Object.entries(samples).map(([name, value]) => [
    name,
    variables[name]?.secret ? mark : value,
  ]);
  const { subject, html, text } = renderMail(
    template,
    contentType,
    Object.fromEntries(values),
    anyLetterhead,
  );
  const leaks = {
    subject: continuesAnAddress(subject, mark),
    body: continuesAnAddress(text, mark) || isHiddenInHtml(html ?? "", mark),
  };
  return (["subject", "body"] as const).flatMap((path) => {
    const message =
      unknownVariable(template[path], { ...commonVariables, ...variables }) ??
      (leaks[path] ? leak : undefined);
    return message ? [{ path, message }] : [];
  });
}
