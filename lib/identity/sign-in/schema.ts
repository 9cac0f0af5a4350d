import { z } from "zod";

export const obstacleSchema = z.object({
  code: z
    .enum(["disabled", "blocked", "no_role", "no_credential", "not_accepted", "service_settings"])
    .describe("`not_accepted` is a key that needs replacing; `service_settings` is mended in the service"),
  service: z.string().nullable().describe("Where it can be mended"),
  message: z.string(),
});
export type Obstacle = z.output<typeof obstacleSchema>;

export const signInPreviewSchema = z.object({
  obstacle: obstacleSchema.nullable().describe("Why the account could not sign in this way afterwards"),
});
export type SignInPreview = z.output<typeof signInPreviewSchema>;
