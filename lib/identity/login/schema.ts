import { z } from "zod";
import { lineSchema, nameSchema } from "@/lib/core/text";

export const loginStartSchema = z.object({
  service: nameSchema.nullish().describe("Without it, a key of any service that can come next will do"),
  account: lineSchema(64).nullish(),
  reauthenticate: z.boolean().optional().describe("Ask for the keys that opened the caller's session"),
  restart: z
    .boolean()
    .optional()
    .describe("Begin at the first step, whatever this browser has already passed"),
});
export type LoginStart = z.output<typeof loginStartSchema>;

export const loginStatusSchema = z.discriminatedUnion("status", [
  z.object({ status: z.literal("signed-in") }),
  z.object({ status: z.literal("continue"), services: z.array(z.string()) }),
]);
export type LoginStatus = z.output<typeof loginStatusSchema>;
