import type { Context } from "@/lib/core/context";
import { requireSession } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { storeCredential } from "../../credentials/store-credential";
import { emit } from "../../events";
import { takeTry } from "../../passwords/throttle";
import type { PasswordChange } from "../../profile/schema";
import { loadServices, pickService } from "../../services/find-services";
import type { Browser } from "../../tickets";
import { verifyPassword } from "./hash-password";
import { credentialOfNewPassword } from "./new-password";

/** Ends the other sessions that the old password opened. */
export async function changeOwnPassword(
  ctx: Context,
  browser: Browser,
  change: PasswordChange,
): Promise<void> {
  const session = requireSession(ctx);
  const { account, accountId } = session;
  const old = await ctx.db.read.proof.findFirst({
    where: {
      membership: { accountId },
      service: { type: "password", nameKey: change.service ? nameKey(change.service) : undefined },
    },
    include: { service: true, membership: { include: { account: true } } },
    orderBy: { service: { ordering: "asc" } },
  });
  if (!old?.membership) throw new KeysteadError("not_found", "You have no password here to change.");
  const { id: membershipId, account: owner } = old.membership;

  const guess = await takeTry(ctx, browser, account);
  if (!(await verifyPassword(change.currentPassword, old.value))) {
    throw fieldError("currentPassword", "This is not your present password.", "wrong_password");
  }
  await guess.forgive("right");
  const service = pickService(await loadServices(ctx.db.read), old.service.name);
  const credential = await credentialOfNewPassword(ctx, service, owner, change.password);

  await ctx.db.write(async (tx) => {
    if ((await tx.proof.count({ where: { id: old.id } })) === 0) {
      throw new KeysteadError("edit_conflict", "Your password has just been changed or removed elsewhere.");
    }
    const ownStep = { sessionId: session.id, membershipId };
    await tx.sessionStep.updateMany({ where: ownStep, data: { proofId: null } });
    const { id: proofId } = await storeCredential(tx, ctx, service, credential, { membershipId });
    await tx.sessionStep.updateMany({ where: ownStep, data: { proofId } });
    const change = { account: owner, serviceId: service.id, name: credential.label };
    await emit(tx, ctx, "password.changed", account, { service: service.name }, change);
  });
}
