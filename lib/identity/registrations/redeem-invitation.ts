import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { AccountRow } from "../accounts/account-permissions";
import { withLockoutGuard } from "../accounts/administrators";
import { createAccount, joinService } from "../accounts/create-account";
import { setDisplayName } from "../accounts/display-name";
import { requireAccount } from "../accounts/find-accounts";
import { setAddress, setVerified } from "../addresses/set-address";
import type { CheckedCredential } from "../credentials/new-credential";
import { emit } from "../events";
import { passStep } from "../login/pass-step";
import { traitsOf } from "../methods/traits-by-type";
import { namesOf } from "../roles/find-roles";
import type { LoginService } from "../services/find-services";
import { loadServices } from "../services/find-services";
import { furtherSteps } from "../sign-in/further-steps";
import type { Browser } from "../tickets";
import type { Admission } from "./admission";
import type { Registered } from "./registered";

type Invited = Extract<Admission, { way: "invitation" }>;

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

/** Uses the link up, unless the login has a further step. Then it works once more, for that step alone. */
async function spendOrPassOn(
  tx: Transaction,
  ctx: Context,
  row: Rows.Invitation,
  name: string,
  service: LoginService,
): Promise<LoginService | undefined> {
  const account = await requireAccount(tx, name);
  // This link takes over from an earlier one that was left half used, whose holder may be someone else.
  await tx.invitation.deleteMany({
    where: { accountId: account.id, isFurtherStep: true, id: { not: row.id } },
  });
  const isOwn = row.source === "setup" || row.senderId === account.id;
  const [next] = isOwn ? [] : furtherSteps(ctx, await loadServices(tx), account, service);
  if (!next)
    await tx.invitation.deleteMany({ where: row.source === "setup" ? { source: "setup" } : { id: row.id } });
  else
    await tx.invitation.update({
      where: { id: row.id },
      data: { accountId: account.id, serviceId: next.id, roleIds: "[]", isFurtherStep: true },
    });
  return next;
}

export async function redeemInvitation(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  invited: Invited,
  credential: CheckedCredential,
): Promise<Registered> {
  const { row, roles, sender } = invited.invitation;
  const { service, userHandle } = credential;
  const account = await accountOfInvited(tx, ctx, invited);
  const membershipId = await joinService(tx, ctx, account, { serviceId: service.id, userHandle, roles });
  // An external identity brings the roles of its groups, which may be fewer than the account had.
  const { id, name } = await withLockoutGuard(tx, ctx, () => credential.store(tx, ctx, { membershipId }));
  const details = { service: service.name, roles: namesOf(roles), key: name, sender: sender ?? row.source };
  const change = invited.account && { account: invited.account, serviceId: service.id, name };
  await emit(tx, ctx, "invitation.accepted", account.name, details, change);
  const next = await spendOrPassOn(tx, ctx, row, account.name, service);
  const registered = { id, status: "approved", nextEnrolment: next?.name } as const;

  // Someone who invited themselves is adding another credential, and keeps the session that they have.
  if (row.senderId === account.id && ctx.actor.session?.accountId === account.id) return registered;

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
  if (login instanceof KeysteadError) return registered;
  const use = { where: { id }, data: { lastUsedAt: ctx.clock.now() } };
  await (isKey ? tx.credential.update(use) : tx.proof.update(use));
  return { ...registered, login };
}
