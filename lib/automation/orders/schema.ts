import { z } from "zod";
import { outlineSchema, variablesSchema } from "@/lib/automation/workflows/store/schema";
import { listQuerySchema } from "@/lib/core/paging";

const stateSchema = z.enum(["queued", "running", "finished", "failed"]);

export const newOrderSchema = z.strictObject({ variables: variablesSchema.default({}) });

export const resumptionSchema = z.strictObject({
  variables: variablesSchema.default({}).describe("Those to change"),
  position: z
    .string()
    .max(1000)
    .optional()
    .describe("One of the order's `resumable`. By default where it stopped"),
});
export type Resumption = z.output<typeof resumptionSchema>;

export const cancellationSchema = z.strictObject({
  force: z.boolean().default(false).describe("End the running job and its children, and do not wait for it"),
});

export const orderSummarySchema = z.object({
  id: z.string(),
  kind: z.enum(["workflow", "deployment"]),
  name: z.string().describe("Of the workflow or deployment"),
  state: stateSchema,
  trigger: z.enum(["hand", "api", "schedule", "renewal"]),
  startedBy: z.string().nullable(),
  error: z.string().nullable(),
  cancelled: z.boolean().describe("Someone has asked for it to stop"),
  createdAt: z.iso.datetime(),
  endedAt: z.iso.datetime().nullable(),
});
export type OrderSummary = z.output<typeof orderSummarySchema>;

const shownVariables = z.record(z.string(), z.unknown());

const stepSchema = z.object({
  number: z.number(),
  position: z.string(),
  job: z.string(),
  state: z.enum(["running", "succeeded", "failed", "cancelled", "interrupted"]),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime().nullable(),
  message: z.string().nullable(),
  values: shownVariables.describe("What it yielded, with long texts cut short"),
});
export type StepView = z.output<typeof stepSchema>;

export const orderViewSchema = orderSummarySchema.extend({
  variables: shownVariables.describe("Secrets are masked"),
  outline: outlineSchema,
  positions: z.array(z.string()).describe("Where it stands: one position, or one for each open branch"),
  resumable: z.array(z.string()).describe("The positions at which a failed order can go on"),
  steps: z.array(stepSchema),
});
export type OrderView = z.output<typeof orderViewSchema>;

export const orderQuerySchema = listQuerySchema.extend({
  state: stateSchema.optional(),
  workflow: z.string().optional(),
  deployment: z.string().optional(),
});
export type OrderQuery = z.output<typeof orderQuerySchema>;
