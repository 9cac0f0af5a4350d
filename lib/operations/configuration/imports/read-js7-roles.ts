import { KeysteadError } from "@/lib/core/errors";
import type { PermissionSet } from "@/lib/core/permissions/permission-set";
import type { Permission } from "@/lib/core/permissions/tree";
import { nameKey, nameSchema } from "@/lib/core/text";
import { builtInRoles } from "@/lib/identity";
import type { Imported } from "./imported";
import { Fields, isBlank, toBoolean } from "./loose-values";

const EVERYTHING = "sos:products";

/** JS7's permissions under `sos:products:joc:`, and ours for the same work. */
const counterparts: Record<string, Permission[]> = {
  "administration:accounts:view": [
    "identity:accounts:view",
    "identity:registrations:view",
    "identity:roles:view",
    "identity:services:view",
    "identity:logins:view",
  ],
  "administration:accounts:manage": [
    "identity:accounts:manage",
    "identity:accounts:invite",
    "identity:registrations:approve",
    "identity:roles:manage",
    "identity:services:manage",
    "identity:logins:manage",
  ],
  "administration:certificates:view": ["pki:keystores:view"],
  "administration:certificates:manage": ["pki:keystores:manage"],
  "administration:settings:view": ["settings:view"],
  "administration:settings:manage": ["settings:manage"],
  "auditlog:view": ["audit:view"],
  "encipherment:encrypt": ["pki:secrets:view"],
};

function translate(js7Path: string): Permission[] {
  const path = js7Path.trim().toLowerCase().replace(":adminstration", ":administration");
  if (path === EVERYTHING) return ["*"];
  const isCovered = (leaf: string): boolean => `${EVERYTHING}:joc:${leaf}:`.startsWith(`${path}:`);
  return Object.entries(counterparts).flatMap(([leaf, ours]) => (isCovered(leaf) ? ours : []));
}

function listOf(value: unknown): Fields[] {
  return [value ?? []].flat().map((entry) => new Fields(entry));
}

function readRules(role: unknown, ignore: (what: string) => void): PermissionSet {
  const grants = new Set<Permission>();
  const exclusions = new Set<Permission>();
  for (const controller of listOf(new Fields(role).take("controllers"))) {
    const id = String(controller.take("controllerId") ?? "");
    if (!isBlank(controller.take("folders"))) ignore("its folders");
    for (const permission of listOf(controller.take("permissions"))) {
      const path = String(permission.take("permissionPath", "path") ?? "");
      // What cannot be read as "granted" is not granted.
      const isExcluded = toBoolean(permission.take("excluded")) !== false;
      // A grant for one Controller says nothing of the portal as a whole.
      const ours = id && !isExcluded ? [] : translate(path);
      if (ours.length === 0)
        ignore(`${isExcluded ? "-" : ""}${path.slice(0, 200)}${id && ` for the Controller ${id}`}`);
      for (const own of ours) (isExcluded ? exclusions : grants).add(own);
    }
  }
  return { grants: [...grants], exclusions: [...exclusions] };
}

export function readJs7Roles(document: Record<string, unknown>): Imported {
  const ignored: string[] = [];
  const roles = Object.entries(document).flatMap(([given, role]) => {
    const { data: name } = nameSchema.safeParse(given);
    if (!name) throw new KeysteadError("wrong_contents", `"${given.slice(0, 80)}" cannot be a role's name.`);
    if (builtInRoles.some((builtIn) => builtIn.name === nameKey(name))) {
      ignored.push(`The role "${name}": Keystead has a built-in role of this name, which stays as it is.`);
      return [];
    }
    const meaningless = new Set<string>();
    const rules = readRules(role, (what) => meaningless.add(what));
    if (meaningless.size > 0) ignored.push(`Of the role "${name}": ${[...meaningless].join(", ")}.`);
    return [{ name, description: "Imported from JS7", ...rules }];
  });
  return { kind: "roles", roles, ignored };
}
