import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { holds } from "@/lib/core/permissions/permission-set";
import { type AccountRow, accountsWithRole } from "../accounts/account-permissions";
import {
  allPrivileges,
  holdsAll,
  privilegesOfAccount,
  privilegesOfPermissions,
} from "../privileges/privileges";
import { loadServices } from "../services/find-services";
import { signInStatus } from "../sign-in/sign-in-status";

const APPROVE = "identity:registrations:approve";

/** The other people who can sign in today and approve a credential for this account. */
export async function findRecoveryApprovers(
  db: Reader,
  ctx: Context,
  account: AccountRow,
): Promise<AccountRow[]> {
  const services = await loadServices(db);
  const needed = allPrivileges([privilegesOfPermissions(APPROVE), privilegesOfAccount(account)]);
  const candidates = await accountsWithRole(db, (rules) => holds(rules, APPROVE));
  return candidates.filter(
    (candidate) =>
      candidate.id !== account.id &&
      signInStatus(ctx, services, candidate).possible.some(({ rules, roles }) =>
        holdsAll({ rules, roleIds: roles.map(({ id }) => id) }, needed),
      ),
  );
}
