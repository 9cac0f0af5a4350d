import { audit } from "@/lib/core/audit/audit";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { AccountRow } from "../accounts/account-rules";
import { createAccount, joinService, setAddress } from "../accounts/enrol";
import { type LoginOutcome, passStep } from "../login/pass-step";
import { namesOf } from "../roles/find-roles";
import { loadServices, requireEnabled } from "../services/find-services";
import { type Browser, readTicket, requireWithin, spendTicket } from "../tickets";
import { checkClientData } from "../webauthn/ceremony-checks";
import type { Attestation } from "../webauthn/schema";
import { verifyAttestation } from "../webauthn/verify-attestation";
import { type Admission, admit } from "./admission";
import { registrationChallenge } from "./begin-registration";
import { fileRequest } from "./file-request";
import type { Status } from "./schema";
import { type MadeKey, storeKey } from "./store-key";

export interface Registered {
  /** That of the request, or of the key where no approval is needed. */
  id: string;
  status: Status;
  login?: LoginOutcome | undefined;
}

type Invited = Extract<Admission, { way: "invitation" }>;

async function addOwnKey(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  key: MadeKey,
): Promise<Registered> {
  const { service, userHandle } = key;
  const membershipId = await joinService(tx, ctx, account, { serviceId: service.id, userHandle, roles: [] });
  const { id, name } = await storeKey(tx, ctx, key, { membershipId });
  await audit(tx, ctx, "key.added", account.name, { service: service.name, key: name });
  return { id, status: "approved" };
}

async function accountOfInvited(tx: Transaction, ctx: Context, invited: Invited): Promise<AccountRow> {
  const { account, name, email, invitation } = invited;
  if (account) {
    const isNews = account.email === null || (invitation.byMail && account.email === email);
    if (isNews) await setAddress(tx, account, email, invitation.byMail);
    return account;
  }
  const created = await createAccount(tx, ctx, { name, email, emailVerified: invitation.byMail });
  // One sender's other links for this name mean the same person. Anyone else's may not, and become void.
  const { senderId, source } = invitation.row;
  await tx.invitation.updateMany({
    where: { nameKey: created.nameKey, senderId, source },
    data: { accountId: created.id },
  });
  return created;
}

async function redeemInvitation(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  invited: Invited,
  key: MadeKey,
): Promise<Registered> {
  const { row, roles, sender } = invited.invitation;
  const { service, userHandle } = key;
  await tx.invitation.deleteMany({ where: row.source === "setup" ? { source: "setup" } : { id: row.id } });
  const account = await accountOfInvited(tx, ctx, invited);
  const membershipId = await joinService(tx, ctx, account, { serviceId: service.id, userHandle, roles });
  const { id, name } = await storeKey(tx, ctx, key, { membershipId });
  const details = { service: service.name, roles: namesOf(roles), key: name, sender: sender ?? row.source };
  await audit(tx, ctx, "invitation.accepted", account.name, details);

  // The key stays even if it cannot open a login by itself, as with a second factor.
  const step = { serviceId: service.id, membershipId, keyId: id };
  const passed = { accountId: account.id, account: account.name, step };
  const login = await passStep(tx, ctx, browser, await loadServices(tx), passed);
  if (login instanceof KeysteadError) return { id, status: "approved" };
  await tx.credential.update({ where: { id }, data: { lastUsedAt: ctx.clock.now() } });
  return { id, status: "approved", login };
}

export async function finishRegistration(
  ctx: Context,
  browser: Browser,
  attestation: Attestation,
): Promise<Registered> {
  const challenge = checkClientData(ctx.config, attestation.response.clientDataJSON, "webauthn.create");
  const ticket = readTicket(ctx, browser, registrationChallenge, challenge);
  const { serviceId, userHandle, ...applicant } = ticket.content;
  const { fido } = requireEnabled((await loadServices(ctx.db.read)).find(({ id }) => id === serviceId));
  requireWithin(ctx, ticket, fido.timeout * SECOND);
  const verified = await verifyAttestation(ctx.config, fido, attestation, challenge);

  return ctx.db.write(async (tx) => {
    await spendTicket(tx, ticket);
    const service = requireEnabled((await loadServices(tx)).find(({ id }) => id === serviceId));
    const key = { ...verified, service, userHandle };
    const admission = await admit(tx, ctx, browser, service, applicant);
    switch (admission.way) {
      case "invitation":
        return redeemInvitation(tx, ctx, browser, admission, key);
      case "own-key":
        return addOwnKey(tx, ctx, admission.account, key);
      case "request":
        return fileRequest(tx, ctx, admission, key);
    }
  });
}
