import { counted } from "@/lib/core/counted";
import { rolesOfGroups } from "../../roles/group-roles";
import type { ServiceDraft } from "../../services/service-draft";
import { findEntry, readPerson, withDirectory } from "./directory";

/** Connects and searches as a login would, and adds each step that went well to `found`. */
export function testDirectory(
  { fields, secrets }: ServiceDraft,
  account: string,
  found: string[],
): Promise<void> {
  const { ldap, groupRoles } = fields;
  return withDirectory(ldap, secrets, async (client) => {
    const protection = ldap.tls === "none" ? "without encryption" : "and trusted its certificate";
    found.push(`Connected to ${ldap.host}:${ldap.port} ${protection}.`);
    if (ldap.bindDn) found.push(`Signed in as ${ldap.bindDn}.`);
    const entry = await findEntry(client, ldap, account || "nobody in particular");
    found.push(`Searched ${ldap.userBase}.`);
    if (!account) return;
    if (!entry) throw new Error(`The filter finds no entry for "${account}".`);
    const person = await readPerson(client, ldap, entry, true);
    found.push(`Found ${entry.dn}, named ${person.name}, with ${person.email ?? "no mail address"}.`);
    const names = person.groups.filter((group) => !group.includes("="));
    if (ldap.groupBase)
      found.push(`It is in ${counted(names.length, "group")}: ${names.join(", ") || "none"}.`);
    if (!groupRoles.enabled) return;
    const roles = rolesOfGroups("ldap", groupRoles.mappings, person.groups);
    found.push(`Its roles would be: ${roles.join(", ") || "none"}.`);
  });
}
