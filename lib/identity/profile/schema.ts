import { z } from "zod";
import { permissionSchema } from "@/lib/core/permissions/permission-set";
import { nameSchema } from "@/lib/core/text";
import { accountSchema } from "../accounts/schema";
import { passwordSchema } from "../login/schema";
import { sessionSchema } from "../sessions/schema";

export const meSchema = z.object({
  account: z.string(),
  roles: z.array(z.string()),
  permissions: z.array(permissionSchema).describe("Every path that this login holds"),
  services: z.array(z.string()).describe("Those that gave it its roles. Empty for an API token"),
});
export type Me = z.output<typeof meSchema>;

export const profileSchema = accountSchema.extend({
  sessions: z.array(sessionSchema),
  requests: z
    .array(z.object({ service: z.string(), status: z.string() }))
    .describe("Keys that await approval"),
  signals: z
    .array(z.object({ rpId: z.string(), userId: z.string(), allAcceptedCredentialIds: z.array(z.string()) }))
    .describe("One argument each for PublicKeyCredential.signalAllAcceptedCredentials()"),
});
export type Profile = z.output<typeof profileSchema>;

export const passwordChangeSchema = z.object({
  service: nameSchema.optional().describe("Needed only by someone who has passwords in several"),
  currentPassword: passwordSchema,
  password: passwordSchema,
});
export type PasswordChange = z.output<typeof passwordChangeSchema>;
