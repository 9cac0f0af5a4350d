import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { renderedMailSchema } from "../templates/schema";

const mailStateSchema = z
  .enum(["waiting", "queued", "retrying", "sent", "failed"])
  .describe("`waiting` means that its connection does not exist yet");
export type MailState = z.output<typeof mailStateSchema>;

export const outboxMailSchema = z.object({
  id: z.string(),
  createdAt: z.iso.datetime(),
  purpose: z.string(),
  connection: z.string(),
  recipients: z.array(z.string()),
  subject: z.string(),
  state: mailStateSchema,
  attempts: z.number(),
  nextAttemptAt: z.iso.datetime().nullable(),
  sentAt: z.iso.datetime().nullable(),
  error: z.string().nullable(),
  readable: z.boolean().describe("The mail is not yet erased, and the caller could have issued its link"),
  needsFreshSignIn: z.boolean().describe("It would be readable after signing in again"),
});
export type OutboxMail = z.output<typeof outboxMailSchema>;

export const openedMailSchema = outboxMailSchema.extend({
  content: renderedMailSchema.nullable(),
  hasConnection: z.boolean(),
});
export type OpenedMail = z.output<typeof openedMailSchema>;

export const outboxQuerySchema = listQuerySchema.extend({ state: mailStateSchema.optional() });
export type OutboxQuery = z.output<typeof outboxQuerySchema>;
