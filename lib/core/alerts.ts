import { z } from "zod";

/** One line on the home page. */
export const attentionItemSchema = z.object({
  code: z.string(),
  level: z.enum(["problem", "task", "advice"]),
  title: z.string(),
  detail: z.string(),
  href: z.string().describe("The page on which to deal with it"),
});
export type AttentionItem = z.output<typeof attentionItemSchema>;
