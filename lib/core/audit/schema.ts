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
  details: z.record(z.string(), z.unknown()),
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
