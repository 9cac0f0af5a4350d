import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { isAdministrator } from "@/lib/core/permissions/permission-set";
import type { LoginService } from "../services/find-services";
import { loadServices } from "../services/find-services";
import type { SignInAccount } from "../sign-in/sign-in-status";
import { certaintyOf, signInStatus } from "../sign-in/sign-in-status";
import { type AccountRow, accountsWithRole, permissionSetsOfAccount } from "./account-permissions";

/** The enabled accounts that hold every permission, whether or not they have a key that works. */
export async function findAdministrators(db: Reader): Promise<AccountRow[]> {
  const accounts = await accountsWithRole(db, isAdministrator);
  return accounts.filter((account) => permissionSetsOfAccount(account).some(isAdministrator));
}

/** How surely the account can sign in as an administrator: see `certaintyOf`. */
export function certaintyAsAdministrator(
  ctx: Context,
  services: LoginService[],
  account: SignInAccount,
): number {
  return certaintyOf(
    signInStatus(ctx, services, account).possible.filter(({ rules }) => isAdministrator(rules)),
  );
}

/** How surely any administrator can sign in. */
export async function certaintyOfAdministrators(db: Reader, ctx: Context): Promise<number> {
  const services = await loadServices(db);
  return (await findAdministrators(db)).reduce(
    (best, account) => Math.max(best, certaintyAsAdministrator(ctx, services, account)),
    0,
  );
}

/** Makes a change, and undoes it if it locks out the last administrator. Writes are serial, so none can race. */
export async function withLockoutGuard<Result>(
  tx: Transaction,
  ctx: Context,
  change: () => Promise<Result>,
): Promise<Result> {
  const before = await certaintyOfAdministrators(tx, ctx);
  const result = await change();
  const after = await certaintyOfAdministrators(tx, ctx);
  if (after >= before) return result;
  throw new KeysteadError(
    "last_administrator",
    after === 0
      ? "After this change no administrator could sign in. First give an administrator a way to sign in that works after the change."
      : "After this change, administrators could sign in only in a way that none has used with these settings. Have an administrator sign in that way first.",
  );
}
