import { z } from "zod";
import { permissionSchema } from "@/lib/core/permissions/permission-set";
import { nameSchema } from "@/lib/core/text";
import { accountSchema, displayNameSchema } from "../accounts/schema";
import { pendingAddressSchema } from "../addresses/schema";
import { passwordSchema } from "../login/schema";
import { sessionSchema } from "../sessions/schema";

export const meSchema = z.object({
  account: z.string(),
  displayName: z.string().nullable(),
  roles: z.array(z.string()),
  permissions: z.array(permissionSchema).describe("Every path that this login holds"),
  services: z.array(z.string()).describe("Those that gave it its roles. Empty for an API token"),
});
export type Me = z.output<typeof meSchema>;

export const profileSchema = accountSchema.extend({
  sessions: z.array(sessionSchema),
  requests: z
    .array(
      z.object({
        id: z.string(),
        service: z.string(),
        status: z.string(),
        recovery: z.boolean().describe("It came from a lost-key link"),
      }),
    )
    .describe("Credentials that await approval"),
  pendingEmail: pendingAddressSchema
    .nullable()
    .describe("The address whose mailed link has not been opened yet"),
  signals: z
    .array(z.object({ rpId: z.string(), userId: z.string(), allAcceptedCredentialIds: z.array(z.string()) }))
    .describe("One argument each for PublicKeyCredential.signalAllAcceptedCredentials()"),
});
export type Profile = z.output<typeof profileSchema>;

export const ownChangesSchema = z.strictObject({ displayName: displayNameSchema.optional() });
export type OwnChanges = z.output<typeof ownChangesSchema>;

export const passwordChangeSchema = z.object({
  service: nameSchema.optional().describe("Needed only by someone who has passwords in several"),
  currentPassword: passwordSchema,
  password: passwordSchema,
});
export type PasswordChange = z.output<typeof passwordChangeSchema>;
