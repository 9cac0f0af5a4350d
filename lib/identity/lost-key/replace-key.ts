import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { findSendingConnection } from "@/lib/notifications";
import { requireAllOfAccount } from "../accounts/account-permissions";
import { changeAccount } from "../accounts/change-account";
import { requireAccount } from "../accounts/find-accounts";
import { inviteWithin } from "../invitations/create-invitation";
import { mailSettingsOf } from "../services/find-services";
import {
  describeReplacement,
  isAddressInDoubt,
  isSignedInWith,
  pickLostKey,
  removeLostKey,
} from "./remove-lost-key";
import type { KeyReplacement, ReplacedKey, ReplacementPreview } from "./schema";

export async function previewReplacement(ctx: Context, name: string): Promise<ReplacementPreview> {
  const account = await requireAccount(ctx.db.read, name);
  requireAllOfAccount(ctx, account, "Replacing a passkey or security key of");
  return describeReplacement(ctx.db.read, ctx, account);
}

/** Removes a lost passkey or security key, and invites its owner to add another in the same service. */
export function replaceKey(
  ctx: Context,
  name: string,
  keyId: string,
  options: KeyReplacement,
): Promise<ReplacedKey> {
  return changeAccount(ctx, name, async (tx, account) => {
    requireStepUp(ctx, "identity:accounts:invite");
    const key = pickLostKey(account, keyId);
    // The caller's session would end before they could use the link.
    if (await isSignedInWith(tx, ctx, key)) {
      const message = `You are signed in with "${key.name}". Add another passkey or security key on your profile, and then remove this one there.`;
      throw new KeysteadError("in_use", message);
    }
    const service = await tx.identityService.findUniqueOrThrow({ where: { id: key.serviceId } });
    const send = options.send ?? (account.email !== null && !isAddressInDoubt(ctx, account));
    const revokedTokens = await removeLostKey(tx, ctx, account, key, options.revokeTokens);
    return {
      ...(await inviteWithin(tx, ctx, { account: account.name, service: service.name, roles: [], send })),
      mailedTo: send ? account.email : null,
      canSend: (await findSendingConnection(tx, mailSettingsOf(service).connection)) !== null,
      revokedTokens,
    };
  });
}
