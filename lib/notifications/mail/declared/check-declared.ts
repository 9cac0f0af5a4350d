import { randomUUID } from "node:crypto";
import type { FieldError } from "@/lib/core/errors";
import { anyLetterhead, checkTemplate, excessiveLength } from "../templates/check-template";
import { renderMail } from "../templates/render-mail";
import { reference, substitute, type Values } from "../templates/variables";
import { type MailTemplate, takesCopies } from "./define-mail-template";
import { findHarmfulPart } from "./harmless-html";
import type { Editable } from "./schema";
import { defaultsOf, sourceOf } from "./stored-templates";

/** People choose some of the values, so each is tried as the start of another address. */
const ANOTHER_ADDRESS = "https://example.net/";

function valuesOf({ variables }: MailTemplate, valueFor: (name: string) => string): Values {
  return Object.fromEntries(Object.keys(variables).map((name) => [name, valueFor(name)]));
}

function changesToFixedParts(declared: MailTemplate, template: Editable): FieldError[] {
  const defaults = defaultsOf(declared);
  const fixed = [
    ...(declared.warning ? (["subject", "format"] as const) : []),
    ...(takesCopies(declared) ? [] : (["cc", "bcc"] as const)),
  ];
  const message = declared.warning
    ? "This mail is a security warning, so you can only add Markdown text below it."
    : "This mail has no copies.";
  return fixed.filter((path) => template[path] !== defaults[path]).map((path) => ({ path, message }));
}

/** Goes by what the reader gets, so a variable in a comment does not count. */
function missingVariables(declared: MailTemplate, template: Editable): FieldError[] {
  const values = valuesOf(declared, () => `https://${randomUUID()}`);
  const { text } = renderMail(sourceOf(declared, template), "text/html", values, anyLetterhead);
  return Object.entries(declared.variables)
    .filter(([name, { required }]) => required && !text.includes(values[name] ?? ""))
    .map(([name]) => ({
      path: "body",
      message: `Put ${reference(name)} back: the mail is useless without it.`,
    }));
}

/** These links can open an administrator's account, so the rules are tighter than for a service's mails. */
function threatsToSecret(declared: MailTemplate, template: Editable): FieldError[] {
  if (!Object.values(declared.variables).some(({ secret }) => secret)) return [];
  const source = template.format === "html" ? substitute(template.body, reference) : "";
  const harmful = findHarmfulPart(source);
  if (harmful) {
    const message = `Remove ${harmful.slice(0, 20)}: a style sheet, script, form or comment could read the link in this mail. Text, tables, pictures and style attributes are fine.`;
    return [{ path: "body", message }];
  }
  const mark = `https://${randomUUID()}`;
  const values = valuesOf(declared, (name) => (declared.variables[name]?.secret ? mark : ANOTHER_ADDRESS));
  const { subject, text } = renderMail(sourceOf(declared, template), "text/html", values, anyLetterhead);
  const followsAddress = (part: string): boolean =>
    part.split(/[ \n]/).some((word) => /[/?#]/.test(word.slice(0, Math.max(0, word.lastIndexOf(mark)))));
  return Object.entries({ subject, body: text })
    .filter(([, part]) => followsAddress(part))
    .map(([path]) => ({ path, message: "A link with a token must stand alone. Put a space before it." }));
}

export function faultsOfTemplate(declared: MailTemplate, template: Editable): FieldError[] {
  const tooLong = excessiveLength(template);
  if (tooLong.length > 0) return tooLong;
  const samples = valuesOf(declared, () => ANOTHER_ADDRESS);
  const isEmpty = !declared.warning && template.body.trim() === "";
  const faults = [
    ...changesToFixedParts(declared, template),
    ...(isEmpty ? [{ path: "body", message: "Enter a body." }] : []),
    ...checkTemplate(sourceOf(declared, template), "text/html", declared.variables, samples),
    ...threatsToSecret(declared, template),
    ...missingVariables(declared, template),
  ];
  return faults.filter(({ path }, index) => faults.findIndex((fault) => fault.path === path) === index);
}
