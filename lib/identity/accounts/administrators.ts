import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { isAdministrator } from "@/lib/core/permissions/rules";
import { loadServices } from "../services/find-services";
import { type AccountRow, accountsWithRole, possibleLogins, rulesOfAccount } from "./account-rules";

/** The enabled accounts that hold every permission, whether or not they have a key that works. */
export async function findAdministrators(db: Reader): Promise<AccountRow[]> {
  const accounts = await accountsWithRole(db, isAdministrator);
  return accounts.filter((account) => rulesOfAccount(account).some(isAdministrator));
}

export async function administratorsWhoCanSignIn(db: Reader, ctx: Context): Promise<AccountRow[]> {
  const services = await loadServices(db);
  const administrators = await findAdministrators(db);
  return administrators.filter((account) => possibleLogins(ctx, services, account).some(isAdministrator));
}

/** Makes a change, and undoes it if it locks out the last administrator. Writes are serial, so none can race. */
export async function keepingAnAdministrator<Result>(
  tx: Transaction,
  ctx: Context,
  change: () => Promise<Result>,
): Promise<Result> {
  const before = await administratorsWhoCanSignIn(tx, ctx);
  const result = await change();
  if (before.length === 0 || (await administratorsWhoCanSignIn(tx, ctx)).length > 0) return result;
  throw new KeysteadError(
    "last_administrator",
    "After this change no administrator could sign in. Set up an administrator's sign-in for the new way first.",
  );
}
