import { z } from "zod";
import { lineSchema } from "@/lib/core/text";
import { accountNameSchema } from "../accounts/schema";

export const newBlockSchema = z.strictObject({
  name: accountNameSchema,
  reason: lineSchema(200).default(""),
});
export type NewBlock = z.output<typeof newBlockSchema>;

export const blockSchema = z.object({
  name: z.string(),
  reason: z.string(),
  blockedBy: z.string().nullable(),
  createdAt: z.iso.datetime(),
});
export type Block = z.output<typeof blockSchema>;
