import { randomUUID } from "node:crypto";
import type { FieldError } from "@/lib/core/errors";
import { anyLetterhead, checkTemplate } from "../templates/check-template";
import { renderMail } from "../templates/render-mail";
import { reference, substitute, type Values } from "../templates/variables";
import { type MailTemplate, takesCopies } from "./define-mail-template";
import type { Editable } from "./schema";
import { defaultsOf, sourceOf } from "./stored-templates";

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
    ? "This mail warns an account's owner, so you can only add Markdown text below it."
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

/** A style sheet can match a link letter by letter, and report each match by loading a picture. */
const readsLinks = /<(style|link|script|xml|\?|[a-z]*\$\{)/i;

function sheetsBesideSecret({ variables }: MailTemplate, { body, format }: Editable): FieldError[] {
  const hasSecret = Object.values(variables).some(({ secret }) => secret);
  if (!hasSecret || format !== "html" || !readsLinks.test(substitute(body, reference))) return [];
  const message = "A style sheet or a script could read the link in this mail. Use style attributes instead.";
  return [{ path: "body", message }];
}

export function faultsOfTemplate(declared: MailTemplate, template: Editable): FieldError[] {
  // People choose some of the values, so each is tried as the start of another address.
  const samples = valuesOf(declared, () => "https://example.net/");
  const isEmpty = !declared.warning && template.body.trim() === "";
  return [
    ...changesToFixedParts(declared, template),
    ...(isEmpty ? [{ path: "body", message: "Enter a body." }] : []),
    ...checkTemplate(sourceOf(declared, template), "text/html", declared.variables, samples),
    ...sheetsBesideSecret(declared, template),
    ...missingVariables(declared, template),
  ];
}
