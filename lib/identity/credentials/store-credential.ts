import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { refuseBlockedName } from "../accounts/create-account";
import { traitsOf } from "../methods/traits-by-type";
import { applyMappings } from "../roles/group-roles";
import type { LoginService } from "../services/find-services";
import { endSessionsThrough } from "../sessions/end-sessions";
import type { NewCredential, Owner } from "./new-credential";

/** A membership has one such credential. Replacing it ends the sessions that the old one opened. */
export async function assignCredential(
  tx: Transaction,
  service: LoginService,
  proofId: string,
  membershipId: string,
): Promise<void> {
  await endSessionsThrough(tx, { proof: { membershipId } });
  await tx.proof.deleteMany({ where: { membershipId } });
  await tx.proof.update({ where: { id: proofId }, data: { membershipId, registrationId: null } });
  await applyMappings(tx, service, membershipId);
}

export async function storeCredential(
  tx: Transaction,
  ctx: Context,
  service: LoginService,
  { groups, ...credential }: NewCredential,
  owner: Owner,
): Promise<{ id: string; name: string }> {
  // A blocked person must not come back under another account's name.
  if (traitsOf(service).isExternal) await refuseBlockedName(tx, credential.label);
  const identity = { serviceId: service.id, realm: credential.realm, value: credential.value };
  const same = await tx.proof.findUnique({ where: { serviceId_realm_value: identity } });
  if (same?.membershipId && !("membershipId" in owner && owner.membershipId === same.membershipId)) {
    throw new KeysteadError(
      "key_already_registered",
      `"${credential.label}" is already linked to an account.`,
    );
  }
  // The person has just proved it again, so their earlier request is deleted.
  if (same?.registrationId) await tx.registration.delete({ where: { id: same.registrationId } });
  if (same?.membershipId) {
    if (credential.evidence)
      await tx.proof.update({ where: { id: same.id }, data: { evidence: credential.evidence } });
    return { id: same.id, name: same.label };
  }

  const id = newId();
  const data = {
    id,
    ...credential,
    serviceId: service.id,
    groups: JSON.stringify(groups),
    createdAt: ctx.clock.now(),
  };
  await tx.proof.create({ data: "registrationId" in owner ? { ...data, ...owner } : data });
  if ("membershipId" in owner) await assignCredential(tx, service, id, owner.membershipId);
  return { id, name: credential.label };
}
