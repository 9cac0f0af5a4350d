import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import type { Owner } from "../../credentials/new-credential";
import type { LoginService } from "../../services/find-services";
import { authenticatorName } from "./authenticator-name";
import { isDecoy } from "./decoy-credentials";
import type { NewKey } from "./verify-attestation";

/** A verified key, and the service and user handle that it was made for. */
export interface MadeKey extends NewKey {
  service: LoginService;
  userHandle: string;
}

function suggestName({ aaguid, transports, service }: MadeKey): string {
  const isSecurityKey = service.fido.protocol === "fido2" || transports.includes("usb");
  return authenticatorName(aaguid) ?? (isSecurityKey ? "Security key" : "Passkey");
}

export async function storeKey(
  tx: Transaction,
  ctx: Context,
  key: MadeKey,
  owner: Owner,
): Promise<{ id: string; name: string }> {
  const { credentialId, userHandle, publicKey, aaguid, backupEligible, backedUp } = key;
  // A decoy counts as taken, or trying to register its id would give it away.
  if ((await tx.credential.count({ where: { credentialId } })) > 0 || isDecoy(ctx, credentialId)) {
    throw new KeysteadError("key_already_registered", "This passkey or security key is already registered.");
  }
  return tx.credential.create({
    data: {
      id: newId(),
      ...owner,
      ...{ credentialId, userHandle, publicKey, aaguid, backupEligible, backedUp },
      name: suggestName(key),
      rpId: ctx.config.rpId,
      counter: key.counter,
      hasVerified: key.userVerified,
      transports: JSON.stringify(key.transports),
      createdAt: ctx.clock.now(),
    },
    select: { id: true, name: true },
  });
}
