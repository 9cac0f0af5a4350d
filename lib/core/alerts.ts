import { z } from "zod";

/** One line on the home page. */
export const alertSchema = z.object({
  code: z.string(),
  level: z.enum(["problem", "task", "advice"]),
  title: z.string(),
  detail: z.string(),
  count: z.number().optional().describe("How many things it is about, if it counts them"),
  href: z.string().describe("The page on which to deal with it"),
});
export type Alert = z.output<typeof alertSchema>;
