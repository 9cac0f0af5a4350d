import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { requireAllOf } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import { withMemberships } from "../accounts/account-permissions";
import { forwardsPasswords } from "../methods/methods-by-type";
import { traitsOf } from "../methods/traits-by-type";
import type { Privileges } from "../privileges/privileges";
import {
  allPrivileges,
  privilegesOfAccount,
  privilegesOfRoles,
  requirePrivileges,
  withApplications,
} from "../privileges/privileges";
import { rolesNamed } from "../roles/find-roles";
import type { LoginService } from "./find-services";
import { isSetUp } from "./find-services";
import type { ServiceFields } from "./schema";
import type { ServiceDraft } from "./service-draft";

/** All other settings decide who gets in. */
const harmlessSetting = /^(name$|label$|ordering$|mail\.|selfRegistration\.)/;

/** What its open invitations give, and the accounts that they are for. */
async function privilegesOfInvited(db: Reader, ctx: Context, serviceId: string): Promise<Privileges[]> {
  const open = await db.invitation.findMany({
    where: { serviceId, expiresAt: { gt: ctx.clock.now() } },
    select: { roleIds: true, account: { include: withMemberships } },
  });
  const id = { in: [...new Set(open.flatMap(({ roleIds }): string[] => JSON.parse(roleIds)))] };
  const roles = await db.role.findMany({ where: { id }, include: withApplications });
  return [
    ...roles.map((role) => privilegesOfRoles([role])),
    ...open.flatMap(({ account }) => (account ? privilegesOfAccount(account) : [])),
  ];
}

/**
 * Loosening a login is a grant, and tightening it is an edit of the accounts behind it. So either needs every role
 * that the service maps, that its members have or are invited to, or that anyone has where the service is required.
 */
export async function requireRolesBehind(
  db: Reader,
  ctx: Context,
  serviceId: string,
  versions: ServiceFields[],
  action = "Changing how these accounts sign in",
): Promise<void> {
  const isRequired = versions.some((fields) => fields.required);
  const membership = isRequired ? {} : { account: { memberships: { some: { serviceId } } } };
  const held = await db.role.findMany({
    where: { memberships: { some: { membership } } },
    include: withApplications,
  });
  const mapped = versions.flatMap((fields) => fields.groupRoles.mappings.map(({ role }) => role));
  const behind = [...held, ...(await rolesNamed(db, mapped))].map((role) => privilegesOfRoles([role]));
  requirePrivileges(
    ctx,
    allPrivileges([...behind, ...(await privilegesOfInvited(db, ctx, serviceId))]),
    action,
  );
}

/** Search settings count too: they decide what the stored password reads, and which entry belongs to a name. */
function changesPasswordServer({ fields, changed }: ServiceDraft): boolean {
  const isServerSetting = (path: string): boolean =>
    path.startsWith(`${fields.type}.`) || path === "trustedCertificates";
  return forwardsPasswords(fields) && isSetUp(fields) && changed.some(isServerSetting);
}

/** A directory is sent the passwords that people type, including those of administrators. */
function requireMayReadPasswords(ctx: Context, action: string): void {
  requireAllOf(ctx, [everything], `A directory receives people's passwords, so ${action}`);
}

/** For saving a draft, and for anything that takes it to a server. */
export async function requireMayChange(db: Reader, ctx: Context, draft: ServiceDraft): Promise<void> {
  const { id, before, fields, changed } = draft;
  if (!before || changed.some((path) => !harmlessSetting.test(path)))
    await requireRolesBehind(db, ctx, id, before ? [before, fields] : [fields]);
  if (changesPasswordServer(draft)) requireMayReadPasswords(ctx, "choosing its server and its searches");
}

/** Switching a directory on or moving it up sends it more passwords, so that needs every permission. */
export function requireMayAdvanceDirectories(
  ctx: Context,
  before: LoginService[],
  after: LoginService[],
): void {
  const asked = (services: LoginService[]): LoginService[] =>
    services.filter((service) => traitsOf(service).takesPassword && !service.disabled && isSetUp(service));
  const placeBefore = ({ id }: LoginService): number =>
    asked(before).findIndex((service) => service.id === id);
  const advances = asked(after).some((service, index, all) => {
    const overtakes = all
      .slice(index + 1)
      .some((later) => placeBefore(later) >= 0 && placeBefore(later) < placeBefore(service));
    return forwardsPasswords(service) && (placeBefore(service) < 0 || overtakes);
  });
  if (advances) requireMayReadPasswords(ctx, "switching one on or moving it up");
}
