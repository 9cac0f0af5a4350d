import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { uploadSchema } from "@/lib/formats/files/schema";
import { addressListSchema } from "@/lib/notifications/shared";
import { parameterTypes } from "../definition/model";
import type { Variables } from "../expressions/values";

export const SOURCE_BODY_BYTES = 4 * 2 ** 20;

export const jsonValueSchema = z.json();

export const variablesSchema = z.record(z.string().min(1).max(200), jsonValueSchema) as unknown as z.ZodType<
  Variables,
  Record<string, unknown>
>;

const sourceSchema = z
  .string()
  .min(1, "Choose a file, or paste its text.")
  .describe("The JSON text, or the file in base64");

export const newSourceSchema = z.strictObject({ name: nameSchema, source: sourceSchema });
export type NewSource = z.output<typeof newSourceSchema>;

export const sourceChangeSchema = z.strictObject({
  source: sourceSchema,
  basedOn: z
    .number()
    .int()
    .optional()
    .describe("The version that was edited. A later one is not overwritten"),
});
export type SourceChange = z.output<typeof sourceChangeSchema>;

export const sourceViewSchema = z.object({ source: z.string(), version: z.number() });
export type SourceView = z.output<typeof sourceViewSchema>;

const triggersSchema = z.object({
  schedule: lineSchema(200).describe("A cron expression with five fields, or empty"),
  timeZone: lineSchema(64).min(1, "Enter a time zone such as Europe/Berlin."),
  keystore: lineSchema(64).describe("With `alias`: the entry whose new certificate starts an order"),
  alias: lineSchema(1000),
  notify: addressListSchema.describe("Who gets a mail when an order fails"),
});
export type Triggers = z.output<typeof triggersSchema> & { variables: Variables };

export const triggerChangesSchema = changesSchema(triggersSchema, {
  variables: variablesSchema.optional().describe("For the orders that start by themselves"),
});
export type TriggerChanges = z.output<typeof triggerChangesSchema>;

export const outlineSchema = z
  .array(
    z.object({
      position: z.string(),
      depth: z.number(),
      type: z.enum([
        "shell",
        "ssh",
        "mail",
        "built-in",
        "If",
        "Try",
        "Fork",
        "Fail",
        "Finish",
        "Retry",
        "block",
      ]),
      title: z.string(),
      detail: z.string(),
    }),
  )
  .describe("The instructions and their blocks, in the order of the file");
export type Outline = z.output<typeof outlineSchema>;

export const workflowSummarySchema = z.object({
  name: z.string(),
  title: z.string(),
  version: z.number(),
  updatedAt: z.iso.datetime(),
  updatedBy: z.string().nullable(),
  nextRunAt: z.iso.datetime().nullable(),
});
export type WorkflowSummary = z.output<typeof workflowSummarySchema>;

export const workflowViewSchema = workflowSummarySchema.extend({
  outline: outlineSchema,
  parameters: z
    .array(z.object({ name: z.string(), type: z.enum(parameterTypes).nullable(), mandatory: z.boolean() }))
    .describe("Those that an order can set"),
  triggers: triggersSchema.extend({ variables: z.array(z.string()).describe("Their names") }),
  notices: z.array(z.string()).describe("What has no effect here, and what is missing for a run"),
});
export type WorkflowView = z.output<typeof workflowViewSchema>;

export const resourceViewSchema = z.object({
  name: z.string(),
  arguments: z.array(z.string()).describe("Names only, as for `env`"),
  env: z.array(z.string()),
  version: z.number(),
  updatedAt: z.iso.datetime(),
});
export type ResourceView = z.output<typeof resourceViewSchema>;

const purposeSchema = z
  .enum(["credential", "content"])
  .describe("A credential (key, KeePass file, known_hosts) is only used. Content can be run or mailed");

export const jobFileUploadSchema = z.strictObject({
  purpose: purposeSchema,
  file: uploadSchema.describe("The file in base64, or text that is not base64"),
});
export type JobFileUpload = z.output<typeof jobFileUploadSchema>;

export const jobFileSchema = z.object({
  name: z.string(),
  purpose: purposeSchema,
  size: z.number(),
  updatedAt: z.iso.datetime(),
});
export type JobFile = z.output<typeof jobFileSchema>;
