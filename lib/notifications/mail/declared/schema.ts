import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { addressSchema } from "../addresses";
import { bodySchema, templateSchema } from "../templates/schema";

export const templateSummarySchema = z.object({
  key: z
    .string()
    .nullable()
    .describe("Null for a mail that a service or the reminder keeps in its own settings"),
  group: z.string(),
  label: z.string(),
  description: z.string(),
  href: z.string().describe("The page that edits it"),
  enabled: z.boolean(),
  edited: z.boolean().describe("Its subject or body is not the default"),
  format: templateSchema.shape.format,
});
export type TemplateSummary = z.output<typeof templateSummarySchema>;

export const editableSchema = templateSchema.omit({ enabled: true }).extend({
  body: bodySchema.describe("For a warning, the text that is added below the fixed one"),
});
export type Editable = z.output<typeof editableSchema>;

export const templateChangesSchema = changesSchema(editableSchema);
export type TemplateChanges = z.output<typeof templateChangesSchema>;

export const declaredTemplateSchema = editableSchema.extend({
  key: z.string(),
  label: z.string(),
  description: z.string(),
  fixedText: z.string().nullable().describe("Set for a warning. It and the subject cannot be changed"),
  takesCopies: z.boolean(),
  variables: z.array(z.object({ name: z.string(), description: z.string(), required: z.boolean() })),
  default: editableSchema.pick({ subject: true, body: true, format: true }),
});
export type DeclaredTemplate = z.output<typeof declaredTemplateSchema>;

/** What is left out is taken from the saved template. */
export const templateDraftSchema = editableSchema.pick({ subject: true, body: true, format: true }).partial();
export type TemplateDraft = z.output<typeof templateDraftSchema>;

export const templateTestSchema = templateDraftSchema.extend({ to: addressSchema });
export type TemplateTest = z.output<typeof templateTestSchema>;
