import { z } from "zod";

export const searchQuerySchema = z.object({
  q: z
    .string()
    .max(200, "Search for at most 200 characters.")
    .default("")
    .describe("Words that each record must contain, in any case"),
});

export const searchHitSchema = z.object({
  kind: z
    .string()
    .describe("`account`, `service`, `keystore`, `certificate`, `authority`, `host`, `deployment`, …"),
  title: z.string(),
  detail: z.string().nullable().describe("What tells it from others of that title"),
  href: z.string().describe("The page that shows it"),
});
export type SearchHit = z.output<typeof searchHitSchema>;
