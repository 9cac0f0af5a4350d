import { z } from "zod";
import { permissionSchema } from "@/lib/core/permissions/rules";
import { accountSchema } from "../accounts/schema";

export const meSchema = z.object({
  account: z.string(),
  roles: z.array(z.string()),
  permissions: z.array(permissionSchema).describe("Every path that this login holds"),
});
export type Me = z.output<typeof meSchema>;

export const ownSessionSchema = z.object({
  id: z.string(),
  current: z.boolean(),
  services: z.array(z.string()),
  signedInAt: z.iso.datetime(),
  lastSeenAt: z.iso.datetime(),
  address: z.string().nullable(),
  userAgent: z.string().nullable(),
});

export const profileSchema = accountSchema.extend({
  sessions: z.array(ownSessionSchema),
  requests: z
    .array(z.object({ service: z.string(), status: z.string() }))
    .describe("Keys that await approval"),
  signals: z
    .array(z.object({ rpId: z.string(), userId: z.string(), allAcceptedCredentialIds: z.array(z.string()) }))
    .describe("One argument each for PublicKeyCredential.signalAllAcceptedCredentials()"),
});
export type Profile = z.output<typeof profileSchema>;
