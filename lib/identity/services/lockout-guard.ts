import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import type { AccountRow, MembershipRow } from "../accounts/account-permissions";
import { certaintyAsAdministrator, findAdministrators } from "../accounts/administrators";
import { findEntry, readPerson, withDirectory } from "../methods/ldap/directory";
import { checkProvider } from "../methods/oidc/check-provider";
import { isExternal } from "../methods/type-settings";
import { groupsOf, rolesOfGroups } from "../roles/group-roles";
import type { ServiceDraft } from "./draft-service";
import { loadServices } from "./find-services";
import { requireMayChange } from "./service-guards";

const connectionSetting = /^(ldap\.|oidc\.(clientId|issuer)$|secret$|trustedCertificates$)/;

/** Only a sign-in shows whether the provider then still says what a login needs. */
function isUntestable({ changed, fields }: ServiceDraft): boolean {
  const changes = (path: string): boolean => changed.includes(`oidc.${path}`);
  return (
    (changes("recentSignIn") && fields.oidc.recentSignIn) ||
    (fields.groupRoles.enabled && (changes("groupsClaim") || changes("scopes")))
  );
}

/** Whether an earlier sign-in through the service says nothing about the next one. */
export function voidsEvidence(draft: ServiceDraft): boolean {
  const { changed, fields } = draft;
  return (
    isExternal(fields.type) && (isUntestable(draft) || changed.some((path) => connectionSetting.test(path)))
  );
}

/** Throws unless the directory, as the draft reaches it, still has one of these people in their mapped groups. */
function findOneOf(administrators: AccountRow[], { id, fields, secrets }: ServiceDraft): Promise<void> {
  const links = administrators
    .flatMap((account) => account.memberships)
    .flatMap((membership) => (membership.serviceId === id ? membership.proofs : []));
  const { enabled, mappings } = fields.groupRoles;
  const rolesOf = (groups: string[]): string[] => (enabled ? rolesOfGroups("ldap", mappings, groups) : []);
  return withDirectory(fields.ldap, secrets, async (client) => {
    for (const link of links) {
      const entry = await findEntry(client, fields.ldap, link.label);
      if (entry?.id !== link.value) continue;
      const { groups } = await readPerson(client, fields.ldap, entry, enabled);
      if (rolesOf(groupsOf(link)).every((role) => rolesOf(groups).includes(role))) return;
    }
    throw new Error("These settings find no administrator in the directory, or not in their groups.");
  });
}

/**
 * The database cannot tell whether a server will answer. So where an administrator signs in through this service,
 * new settings are tried against the server. Resolves to whether they worked; refuses if every administrator needs them to.
 */
export async function tryNewSettings(ctx: Context, draft: ServiceDraft): Promise<boolean> {
  if (!voidsEvidence(draft) || isUntestable(draft)) return false;
  const { read } = ctx.db;
  await requireMayChange(read, ctx, draft);
  const services = await loadServices(read);
  const administrators = (await findAdministrators(read)).filter(
    (account) => certaintyAsAdministrator(ctx, services, account) > 0,
  );
  const isHere = ({ serviceId, proofs }: MembershipRow): boolean =>
    serviceId === draft.id && proofs.length > 0;
  if (!administrators.some(({ memberships }) => memberships.some(isHere))) return false;
  const managesWithout = (account: AccountRow): boolean =>
    certaintyAsAdministrator(ctx, services, {
      ...account,
      memberships: account.memberships.filter((one) => !isHere(one)),
    }) > 0;
  const isNeeded = !administrators.some(managesWithout);
  // At another issuer nobody is linked yet, whatever it answers.
  if (!isNeeded && draft.changed.includes("oidc.issuer")) return false;

  const { type, oidc } = draft.fields;
  try {
    await (type === "ldap" ? findOneOf(administrators, draft) : checkProvider(ctx, oidc, draft.secrets));
    return true;
  } catch (cause) {
    if (!isNeeded) return false;
    const message = `Every administrator needs this service, and it would stop working. ${messageOf(cause)}`;
    throw new KeysteadError("last_administrator", message, { cause });
  }
}
