import type { Context } from "@/lib/core/context";
import { lacking } from "@/lib/core/permissions/permission-set";
import { findAccount } from "../accounts/find-accounts";
import { loadServices } from "../services/find-services";
import { type SignInAccount, signInStatus, withoutCredential } from "./sign-in-status";

/**
 * Says why losing one passkey or security key would lock the caller out, if it would. A spare counts only if it can sign
 * in with all the permissions of the present login.
 */
export async function whyNoSpare(ctx: Context): Promise<string | undefined> {
  const account = ctx.actor.session && (await findAccount(ctx.db.read, ctx.actor.session.account));
  if (!account) return undefined;
  const services = await loadServices(ctx.db.read);
  const keepsPermissions = (state: SignInAccount): boolean =>
    signInStatus(ctx, services, state).possible.some(
      ({ rules }) => lacking(rules, [ctx.actor.rules]).length === 0,
    );
  const keys = account.memberships.flatMap(({ credentials }) => credentials);
  if (keys.every(({ id }) => keepsPermissions(withoutCredential(account, id)))) return undefined;
  return keys.length === 1
    ? "You have only one passkey or security key"
    : "None of your other passkeys or security keys can stand in for this one";
}
