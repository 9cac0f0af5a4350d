import { z } from "zod";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { permissionSetSchema } from "@/lib/core/permissions/permission-set";
import { isBarred, rolesOf, withMemberships } from "../accounts/account-permissions";
import { loginPaths } from "../login/policy";
import { permissionSetOfRoles } from "../roles/find-roles";
import { loadServices } from "../services/find-services";
import { holdsAll, type Privileges } from "./privileges";

// A stored power, such as an invitation or a deployment, acts later in the name of whoever made it: its grantor.

/** Records of 0.1.0 have the rules alone. */
const grantorSchema = permissionSetSchema.extend({
  roleIds: z.array(z.string()).optional(),
  accountId: z.string().optional(),
});

/** Who is acting and what they hold, as JSON for a column. The host's command line has no account. */
export function recordGrantor({ actor }: Context): string {
  const accountId = (actor.session ?? actor.token)?.accountId;
  return JSON.stringify({ ...actor.rules, roleIds: actor.roleIds, accountId });
}

/** The roles that a record names, or undefined for a record of 0.1.0. */
export function recordedRoleIds(record: string): string[] | undefined {
  return grantorSchema.parse(JSON.parse(record)).roleIds;
}

/** Whether the grantor held all of `wanted` when the record was made. */
export function grantorHeld(record: string, wanted: Privileges): boolean {
  const { roleIds = wanted.applicationRoles, grants, exclusions } = grantorSchema.parse(JSON.parse(record));
  return holdsAll({ rules: { grants, exclusions }, roleIds }, wanted);
}

/** Whether one login of the account would hold all of `wanted` today. A lost key takes no right away. */
export async function accountHolds(db: Reader, accountId: string, wanted: Privileges): Promise<boolean> {
  const account = await db.account.findUnique({ where: { id: accountId }, include: withMemberships });
  if (!account || isBarred(account)) return false;
  return loginPaths(await loadServices(db)).some((path) => {
    const giving = path.filter(({ secondFactor }) => !secondFactor).map(({ id }) => id);
    const roles = rolesOf(account.memberships.filter(({ serviceId }) => giving.includes(serviceId)));
    return holdsAll({ rules: permissionSetOfRoles(roles), roleIds: roles.map(({ id }) => id) }, wanted);
  });
}

/** Whether the grantor held all of `wanted` then, and holds it now. `accountId` is for records that name none. */
export async function grantorStillHolds(
  db: Reader,
  record: string,
  wanted: Privileges,
  accountId = grantorSchema.parse(JSON.parse(record)).accountId,
): Promise<boolean> {
  return grantorHeld(record, wanted) && (accountId === undefined || accountHolds(db, accountId, wanted));
}
