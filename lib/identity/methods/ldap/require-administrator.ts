import type { Rows } from "@/lib/core/database/database";
import { groupsOf, rolesOfGroups } from "../../roles/group-roles";
import type { ServiceDraft } from "../../services/service-draft";
import { findEntry, readPerson, withDirectory } from "./directory";

/** Throws unless the draft's settings find one of these administrators, in the groups that give them their roles. */
export function requireAdministratorInDirectory(
  { fields, secrets }: ServiceDraft,
  identities: Rows.Proof[],
): Promise<void> {
  const { enabled, mappings } = fields.groupRoles;
  const rolesOf = (groups: string[]): string[] => (enabled ? rolesOfGroups("ldap", mappings, groups) : []);
  return withDirectory(fields.ldap, secrets, async (client) => {
    for (const identity of identities) {
      const entry = await findEntry(client, fields.ldap, identity.label);
      if (entry?.id !== identity.value) continue;
      const { groups } = await readPerson(client, fields.ldap, entry, enabled);
      if (rolesOf(groupsOf(identity)).every((role) => rolesOf(groups).includes(role))) return;
    }
    throw new Error("These settings find no administrator in the directory, or not in their groups.");
  });
}
