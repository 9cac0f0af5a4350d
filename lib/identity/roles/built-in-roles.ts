import { everything, granting, nothing } from "@/lib/core/permissions/permission-set";
import type { RoleFields } from "./schema";

export const ADMIN_ROLE = "admin";
export const USER_ROLE = "user";

export const builtInRoles: RoleFields[] = [
  { name: ADMIN_ROLE, description: "Does everything", ...everything },
  {
    name: "approver",
    description: "Decides on registrations",
    ...granting("identity:registrations", "identity:accounts:view", "identity:roles:view"),
  },
  { name: "pki-operator", description: "Runs keys and certificates", ...granting("pki", "automation") },
  {
    name: "auditor",
    description: "Reads the audit log and the configuration, and changes nothing",
    ...granting(
      "applications:view",
      "audit:view",
      "configuration:export",
      "automation:deployments:view",
      "automation:hosts:view",
      "automation:workflows:view",
      "identity:accounts:view",
      "identity:logins:view",
      "identity:registrations:view",
      "identity:roles:view",
      "identity:services:view",
      "mail:connections:view",
      "pki:integrity:view",
      "pki:authorities:view",
      "pki:bundles:view",
      "pki:keystores:view",
      "settings:view",
    ),
  },
  { name: USER_ROLE, description: "Signs in and keeps their own profile", ...nothing },
];
