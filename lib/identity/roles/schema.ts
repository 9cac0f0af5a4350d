import { z } from "zod";
import { changesSchema } from "@/lib/core/changes";
import { permissionSchema, permissionSetSchema } from "@/lib/core/permissions/permission-set";
import { lineSchema, nameSchema } from "@/lib/core/text";

const roleFieldsSchema = z.object({
  name: nameSchema,
  description: lineSchema(200),
  ...permissionSetSchema.shape,
});
export type RoleFields = z.output<typeof roleFieldsSchema>;

export const newRoleSchema = z.strictObject({
  name: nameSchema,
  description: roleFieldsSchema.shape.description.default(""),
  grants: permissionSetSchema.shape.grants.default([]),
  exclusions: permissionSetSchema.shape.exclusions.default([]),
});

export const roleChangesSchema = changesSchema(roleFieldsSchema);
export type RoleChanges = z.output<typeof roleChangesSchema>;

export const roleSchema = roleFieldsSchema.extend({
  builtIn: z.boolean(),
  members: z.number().describe("How many memberships have it, counted up to 1,000"),
  permissions: z.array(permissionSchema).describe("Every path that it holds"),
  grantable: z.boolean().describe("The caller holds all of those, and so may give it to others"),
});
export type Role = z.output<typeof roleSchema>;

export const roleNamesSchema = z.array(nameSchema).max(1000);
