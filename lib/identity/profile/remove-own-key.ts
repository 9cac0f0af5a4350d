import { type Context, requireSession } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { deleteCredential, pickCredential } from "../accounts/account-credentials";
import { requireAllOfAccount } from "../accounts/account-permissions";
import { withLockoutGuard } from "../accounts/administrators";
import { requireAccount } from "../accounts/find-accounts";
import { loadServices } from "../services/find-services";
import { certaintyOf, signInStatus, withoutCredential } from "../sign-in/sign-in-status";

export function removeOwnKey(ctx: Context, keyId: string): Promise<void> {
  const session = requireSession(ctx);
  return ctx.db.write(async (tx) => {
    const account = await requireAccount(tx, session.account);
    const { id, membership } = pickCredential(account, keyId);
    const services = await loadServices(tx);
    const { logins, possible } = signInStatus(ctx, services, account);
    // A login with fewer permissions must not remove a credential that one with more needs, even its second factor.
    const served = logins.flatMap(({ path }) =>
      path.some((step) => step.id === membership.serviceId) ? path : [],
    );
    const memberships = account.memberships.filter(
      (other) => other === membership || served.some((service) => service.id === other.serviceId),
    );
    requireAllOfAccount(ctx, { ...account, memberships }, "Removing this sign-in of");
    // The person at the keyboard has just proved who they are, so their own session goes on.
    await tx.sessionStep.updateMany({
      where: { sessionId: session.id, OR: [{ credentialId: id }, { proofId: id }] },
      data: { credentialId: null, proofId: null },
    });
    await withLockoutGuard(tx, ctx, () => deleteCredential(tx, ctx, account, id));
    const left = signInStatus(ctx, services, withoutCredential(account, id)).possible;
    if (left.length === 0 || certaintyOf(left) < certaintyOf(possible)) {
      throw new KeysteadError(
        "last_key",
        "You could not sign in after removing this. Add another way to sign in first, and try it.",
      );
    }
  });
}
