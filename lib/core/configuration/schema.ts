import { z } from "zod";

export const changeSchema = z.object({
  action: z.enum(["create", "update"]),
  kind: z.string().describe("Such as `role` or `service`"),
  name: z.string(),
  details: z.array(z.string()),
});
export type Change = z.output<typeof changeSchema>;
