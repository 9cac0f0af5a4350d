import { z } from "zod";
import { auditQuerySchema } from "@/lib/core/audit/schema";
import { listQuerySchema } from "@/lib/core/paging";
import { nameSchema } from "@/lib/core/text";

export const loginEventSchema = z.object({
  id: z.number(),
  at: z.iso.datetime(),
  succeeded: z.boolean(),
  account: z.string().nullable().describe("Of a name that no account has, only the start"),
  services: z.array(z.string()),
  reason: z.string().nullable().describe("The true one, which the person was not told"),
  count: z.number().describe("Like failures from one address within a minute share a row"),
  address: z.string().nullable(),
  userAgent: z.string().nullable(),
});
export type LoginEvent = z.output<typeof loginEventSchema>;

export const loginEventQuerySchema = listQuerySchema.extend({
  cursor: auditQuerySchema.shape.cursor,
  account: nameSchema.optional(),
  outcome: z.enum(["succeeded", "failed"]).optional(),
});
export type LoginEventQuery = z.output<typeof loginEventQuerySchema>;

export const loginDaySchema = z.object({ date: z.iso.date(), succeeded: z.number(), failed: z.number() });
export type LoginDay = z.output<typeof loginDaySchema>;
