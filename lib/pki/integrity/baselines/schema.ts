import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { listQuerySchema } from "@/lib/core/paging";
import { lineSchema, nameSchema } from "@/lib/core/text";
import { uploadSchema } from "@/lib/formats/files/schema";
import { certificateSummarySchema } from "@/lib/formats/views";
import { addressListSchema } from "@/lib/notifications/shared";
import { findingKinds, MAX_REPORTED, MAX_REPORTED_TEXT_LENGTH } from "../findings";

const time = z.iso.datetime();
const count = z.number().int().min(0).max(1e9);
const text = z.string().min(1).max(MAX_REPORTED_TEXT_LENGTH);
const hours = "Enter a whole number of hours, from 1 to 8784.";

const resultSchema = z
  .enum(["unchanged", "changed", "incomplete", "failed", "other-registry", "missed"])
  .describe(
    "`incomplete`: some files were unreadable. `other-registry`: the host did not use the baseline's",
  );
export type CheckResult = z.output<typeof resultSchema>;

const countsSchema = z.object({ created: count, altered: count, deleted: count, unreadable: count });
const findingsSchema = z
  .array(z.object({ kind: z.enum(findingKinds), path: text, reason: text.optional() }))
  .max(MAX_REPORTED);
const extraExclusionsSchema = z
  .array(text)
  .max(1000)
  .describe("Those that the check added to the registry's");

/** Unknown fields are dropped, so that a newer command can report to an older portal. */
export const newReportSchema = z
  .object({
    host: lineSchema(255),
    failure: text.optional().describe("Why the check stopped. Without it, the next three are needed"),
    registrySha256: z.hash("sha256").optional(),
    files: count.optional(),
    counts: countsSchema.optional(),
    findings: findingsSchema.optional(),
    exclusions: extraExclusionsSchema.optional(),
  })
  .refine(
    ({ failure, registrySha256, files, counts }) =>
      failure || (registrySha256 && counts && files !== undefined),
    "Give either failure, or registrySha256, files and counts.",
  )
  .refine(
    ({ counts, findings = [] }) =>
      findingKinds.every(
        (kind) => findings.filter((each) => each.kind === kind).length <= (counts?.[kind] ?? 0),
      ),
    "The counts are lower than the findings that are listed.",
  );
export type NewReport = z.output<typeof newReportSchema>;

export const reportSummarySchema = z.object({
  id: z.string(),
  at: time,
  result: resultSchema,
  host: z.string().nullable(),
  reporter: z.string().nullable(),
  files: z.number().nullable(),
  ...countsSchema.shape,
  failure: z.string().nullable(),
});
export type ReportSummary = z.output<typeof reportSummarySchema>;

export const reportSchema = reportSummarySchema.extend({
  findings: findingsSchema,
  exclusions: extraExclusionsSchema,
});
export type Report = z.output<typeof reportSchema>;

export const reportQuerySchema = listQuerySchema.extend({ result: resultSchema.optional() });
export type ReportQuery = z.output<typeof reportQuerySchema>;

const baselineFieldsSchema = z.object({
  name: nameSchema,
  description: lineSchema(500),
  everyHours: z
    .number(hours)
    .int(hours)
    .min(1, hours)
    .max(8784, hours)
    .nullable()
    .describe("How often a report is due; null for no schedule"),
  notify: addressListSchema.describe("If empty, every account that may manage baselines"),
  connection: nameSchema.describe("The mail connection for its alerts"),
});
export type BaselineFields = z.output<typeof baselineFieldsSchema>;

export const baselineSchema = baselineFieldsSchema.extend({
  result: z
    .enum([...resultSchema.options, "waiting"])
    .describe("The last, or `waiting` for a registry's first"),
  checkedAt: time.nullable().describe("When the last report came"),
  dueAt: time.nullable().describe("When the next report counts as missed"),
  algorithm: z.string(),
  files: z.number(),
  exclusions: z.array(z.string()),
  signedAt: time,
  registrySha256: z.string(),
  certificate: certificateSummarySchema,
});
export type Baseline = z.output<typeof baselineSchema>;

const registryUploadSchema = uploadSchema.describe("The registry's text as it is, or the file in base64");

export const newBaselineSchema = z.strictObject({
  ...baselineFieldsSchema.partial().shape,
  name: nameSchema,
  registry: registryUploadSchema,
  certificate: uploadSchema,
});
export type NewBaseline = z.output<typeof newBaselineSchema>;

export const baselineChangesSchema = changesSchema(baselineFieldsSchema);

export const newRegistrySchema = z.strictObject({
  registry: registryUploadSchema,
  certificate: uploadSchema.optional().describe("Needed only if another key signed it"),
});
export type NewRegistry = z.output<typeof newRegistrySchema>;

export const baselineQuerySchema = listQuerySchema.extend({
  state: z.enum(["alarming", "unchanged", "waiting"]).optional(),
});
export type BaselineQuery = z.output<typeof baselineQuerySchema>;
