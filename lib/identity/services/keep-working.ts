import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { isAdministrator } from "@/lib/core/permissions/rules";
import { type AccountRow, possibleLogins } from "../accounts/account-rules";
import { administratorsWhoCanSignIn } from "../accounts/administrators";
import { findPerson, withDirectory } from "../ldap/directory";
import { checkProvider } from "../oidc/check-provider";
import { groupsOf, rolesOfGroups } from "../roles/group-roles";
import type { ServiceDraft } from "./draft-service";
import { loadServices } from "./find-services";

const connectionSetting = /^(ldap\.|oidc\.(clientId|issuer)$|secret$|trustedCertificates$)/;

/** Throws unless the directory, as the draft reaches it, still has one of these people in their mapped groups. */
function findOneOf(administrators: AccountRow[], { id, fields, secrets }: ServiceDraft): Promise<void> {
  const links = administrators
    .flatMap((account) => account.memberships)
    .flatMap((membership) => (membership.serviceId === id ? membership.proofs : []));
  const { enabled, mappings } = fields.groupRoles;
  const rolesOf = (groups: string[]): string[] => (enabled ? rolesOfGroups("ldap", mappings, groups) : []);
  return withDirectory(fields.ldap, secrets, async (client) => {
    for (const link of links) {
      const person = await findPerson(client, fields.ldap, link.label);
      if (person?.id !== link.value) continue;
      if (rolesOf(groupsOf(link)).every((role) => rolesOf(person.groups).includes(role))) return;
    }
    throw new Error("These settings find no administrator in the directory, or not in their groups.");
  });
}

/**
 * The database cannot tell whether a server will answer. So where every administrator needs this service,
 * new settings are tried against the server before they are stored.
 */
export async function requireStillWorking(ctx: Context, draft: ServiceDraft): Promise<void> {
  if (!draft.changed.some((path) => connectionSetting.test(path))) return;
  const services = await loadServices(ctx.db.read);
  const administrators = await administratorsWhoCanSignIn(ctx.db.read, ctx);
  const managesWithout = (account: AccountRow): boolean => {
    const memberships = account.memberships.filter(({ serviceId }) => serviceId !== draft.id);
    return possibleLogins(ctx, services, { ...account, memberships }).some(isAdministrator);
  };
  if (administrators.length === 0 || administrators.some(managesWithout)) return;

  const { type, oidc } = draft.fields;
  const tried = type === "ldap" ? findOneOf(administrators, draft) : checkProvider(ctx, oidc, draft.secrets);
  await tried.catch((cause: Error) => {
    const message = `Every administrator needs this service, and it would stop working. ${cause.message}`;
    throw new KeysteadError("last_administrator", message, { cause });
  });
}
