import { z } from "zod";
import { listQuerySchema } from "../paging";

export const auditEventSchema = z.object({
  id: z.number(),
  at: z.iso.datetime(),
  source: z.string().describe("account, token (its API token), visitor, host (the command line) or system"),
  actor: z.string().nullable(),
  address: z.string().nullable(),
  action: z.string(),
  target: z.string().nullable(),
  details: z
    .record(z.string(), z.unknown())
    .describe("An edit has `changes`: a list of `{field, from, to}`, or `{field, secret: true}`"),
});
export type AuditEvent = z.output<typeof auditEventSchema>;

const instant = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], "Use a date or time in ISO 8601.")
  .refine((text) => text >= "1970" && text < "9999", "Use a year from 1970 to 9998.");

export const auditQuerySchema = listQuerySchema.extend({
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, "Use the `next` of the previous page.")
    .optional(),
  action: z
    .string()
    .regex(/^[a-z_.-]{1,80}$/, "Use an action such as login.succeeded, or its area.")
    .optional()
    .describe("An action such as `login.succeeded`, or an area such as `login`"),
  actor: z.string().max(200).optional().describe("An account's name"),
  from: instant.optional().describe("At or after this time; a date means its start in UTC"),
  to: instant.optional().describe("Before this time"),
});
export type AuditQuery = z.output<typeof auditQuerySchema>;

export const verificationQuerySchema = z.object({
  checkpoint: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^\d{1,9}:[\da-f]{64}$/, "Use a checkpoint as an earlier check or the portal's log gave it.")
    .optional()
    .describe("An earlier `checkpoint`, which the log must still hold"),
  after: z.coerce.number().int().min(0).optional().describe("Passes over known damage up to this event"),
});
export type VerificationQuery = z.output<typeof verificationQuerySchema>;

const faultSchema = z.object({
  kind: z.enum(["altered", "removed", "unchecked", "unsigned", "restarted", "cut-off", "rewritten"]),
  from: z.number().describe("The first event's id"),
  to: z.number(),
  message: z.string(),
});
export type AuditFault = z.output<typeof faultSchema>;

export const auditVerificationSchema = z.object({
  intact: z.boolean(),
  events: z.number(),
  since: z.iso.datetime().nullable().describe("The time of the oldest event"),
  checkpoint: z.string().nullable().describe("Stands for the log as it is now. Keep it elsewhere"),
  faults: z.array(faultSchema).describe("The first hundred"),
});
export type AuditVerification = z.output<typeof auditVerificationSchema>;
