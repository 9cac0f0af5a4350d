import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { AccountRow } from "../accounts/account-permissions";
import { withLockoutGuard } from "../accounts/administrators";
import { createAccount, joinService } from "../accounts/create-account";
import { setDisplayName } from "../accounts/display-name";
import { setAddress, setVerified } from "../addresses/set-address";
import type { CheckedCredential } from "../credentials/new-credential";
import { emit } from "../events";
import { passStep } from "../login/pass-step";
import { submitRecovery } from "../lost-key/submit-recovery";
import { traitsOf } from "../methods/traits-by-type";
import { namesOf } from "../roles/find-roles";
import { loadServices } from "../services/find-services";
import type { Browser } from "../tickets";
import type { Admission } from "./admission";
import type { Registered } from "./registered";
import { submitRequest } from "./submit-request";

type Invited = Extract<Admission, { way: "invitation" }>;

async function addOwnKey(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  credential: CheckedCredential,
): Promise<Registered> {
  const { service, userHandle } = credential;
  const membershipId = await joinService(tx, ctx, account, { serviceId: service.id, userHandle, roles: [] });
  const { id, name } = await credential.store(tx, ctx, { membershipId });
  const change = { account, serviceId: service.id, name };
  await emit(tx, ctx, "key.added", account.name, { service: service.name, key: name }, change);
  return { id, status: "approved" };
}

async function accountOfInvited(tx: Transaction, ctx: Context, invited: Invited): Promise<AccountRow> {
  const { account, name, email, invitation } = invited;
  const { byMail, sender, row } = invitation;
  if (account) {
    if (account.email === null) await setAddress(tx, ctx, account, email, row.email ? sender : name);
    if (byMail && (account.email ?? email) === email) await setVerified(tx, ctx, account.id, null);
    if (account.displayName === null)
      await setDisplayName(tx, ctx, { ...account, email: account.email ?? email }, row.displayName);
    return account;
  }
  const created = await createAccount(tx, ctx, {
    name,
    displayName: row.displayName,
    email,
    emailVerified: byMail,
  });
  // One sender's other links for this name mean the same person. Anyone else's may not, and become void.
  const { senderId, source } = row;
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
  credential: CheckedCredential,
): Promise<Registered> {
  const { row, roles, sender } = invited.invitation;
  const { service, userHandle } = credential;
  await tx.invitation.deleteMany({ where: row.source === "setup" ? { source: "setup" } : { id: row.id } });
  const account = await accountOfInvited(tx, ctx, invited);
  const membershipId = await joinService(tx, ctx, account, { serviceId: service.id, userHandle, roles });
  // An external identity brings the roles of its groups, which may be fewer than the account had.
  const { id, name } = await withLockoutGuard(tx, ctx, () => credential.store(tx, ctx, { membershipId }));
  const details = { service: service.name, roles: namesOf(roles), key: name, sender: sender ?? row.source };
  const change = invited.account && { account: invited.account, serviceId: service.id, name };
  await emit(tx, ctx, "invitation.accepted", account.name, details, change);

  // Someone who invited themselves is adding another credential, and keeps the session that they have.
  if (row.senderId === account.id && ctx.actor.session?.accountId === account.id)
    return { id, status: "approved" };

  // The credential stays even if it cannot open a login by itself, as with a second factor.
  const isKey = traitsOf(service).usesWebAuthn;
  const step = {
    serviceId: service.id,
    membershipId,
    ...(isKey ? { keyId: id } : { proofId: id }),
    ...credential.proved,
  };
  const passed = { accountId: account.id, account: account.name, step };
  const login = await passStep(tx, ctx, browser, await loadServices(tx), passed);
  if (login instanceof KeysteadError) return { id, status: "approved" };
  const use = { where: { id }, data: { lastUsedAt: ctx.clock.now() } };
  await (isKey ? tx.credential.update(use) : tx.proof.update(use));
  return { id, status: "approved", login };
}

export function enrol(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  admission: Admission,
  credential: CheckedCredential,
): Promise<Registered> {
  switch (admission.way) {
    case "invitation":
      return redeemInvitation(tx, ctx, browser, admission, credential);
    case "own-key":
      return addOwnKey(tx, ctx, admission.account, credential);
    case "recovery":
      return submitRecovery(tx, ctx, admission, credential);
    case "request":
      return submitRequest(tx, ctx, admission, credential);
  }
}
