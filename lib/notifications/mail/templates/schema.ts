import { z } from "zod";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { addressListSchema } from "../addresses";
import { DEFAULT_CONNECTION } from "../connections/default-name";

export const charsets = [
  "UTF-8",
  "US-ASCII",
  "ISO-8859-1",
  "ISO-8859-2",
  "ISO-8859-15",
  "WINDOWS-1250",
  "WINDOWS-1251",
  "WINDOWS-1252",
  "KOI8-R",
  "SHIFT_JIS",
  "GB18030",
] as const;

function anyCase<const Values extends readonly string[]>(
  values: Values,
  text: z.ZodString,
): z.ZodPipe<z.ZodString, z.ZodEnum<z.core.util.ToEnum<Values[number]>>> {
  return text.pipe(z.enum(values) as never);
}

/** How a group of mails is sent. */
export const mailOptionsSchema = z.object({
  connection: nameSchema.describe(
    "`eMailDefault` stands for the default one. Mails wait in the outbox until it exists",
  ),
  contentType: anyCase(["text/html", "text/plain"], z.string().toLowerCase()),
  charset: anyCase(charsets, z.string().toUpperCase()).describe(
    "UTF-8 stands in where this cannot hold a text",
  ),
  encoding: anyCase(["quoted-printable", "base64", "7bit"], z.string().toLowerCase()).describe(
    "The transfer encoding; quoted-printable stands in where 7bit cannot hold a text",
  ),
  priority: anyCase(["low", "normal", "high"], z.string().toLowerCase()),
});
export type MailOptions = z.output<typeof mailOptionsSchema>;

export const defaultMailOptions: MailOptions = {
  connection: DEFAULT_CONNECTION,
  contentType: "text/html",
  charset: "UTF-8",
  encoding: "quoted-printable",
  priority: "normal",
};

const formatSchema = z
  .enum(["markdown", "html"])
  .describe(
    "Markdown goes into the branded layout. A body that is written without this, or begins with a tag, is HTML",
  );
export type TemplateFormat = z.output<typeof formatSchema>;

export const bodySchema = z.string().max(50_000, "Use at most 50,000 characters.");

export const templateSchema = z.object({
  enabled: z.boolean(),
  cc: addressListSchema.describe("These get a copy without any live link"),
  bcc: addressListSchema,
  subject: lineSchema(500).min(1, "Enter a subject."),
  body: bodySchema.min(1, "Enter a body."),
  format: formatSchema,
});
export type Template = z.output<typeof templateSchema>;

/**
 * An answer has this in place of `format`. A program that was written before there were formats reads a template,
 * changes its body and sends everything back; it must not claim by that to have written Markdown.
 */
export const shownFormat = {
  bodyFormat: formatSchema.describe("Ignored in a request, which takes `format`"),
};

/** A template as it stands in the editor, saved or not. */
export const textDraftSchema = templateSchema.pick({ subject: true, body: true }).extend({
  format: formatSchema.optional(),
  contentType: mailOptionsSchema.shape.contentType,
});

/** A mail as its reader sees it. */
export const renderedMailSchema = z.object({
  subject: z.string(),
  html: z.string().nullable(),
  text: z.string(),
});
export type RenderedMail = z.output<typeof renderedMailSchema>;
