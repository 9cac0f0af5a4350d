import { z } from "zod";
import { listQuerySchema } from "@/lib/core/paging";
import { nameSchema } from "@/lib/core/text";

export const sessionSchema = z.object({
  id: z.string(),
  account: z.string(),
  current: z.boolean(),
  services: z.array(z.string()).describe("Those that it passed, a second factor last"),
  signedInAt: z.iso.datetime(),
  lastSeenAt: z.iso.datetime(),
  address: z.string().nullable(),
  userAgent: z.string().nullable(),
});
export type Session = z.output<typeof sessionSchema>;

export const sessionQuerySchema = listQuerySchema.extend({ account: nameSchema.optional() });
export type SessionQuery = z.output<typeof sessionQuerySchema>;
