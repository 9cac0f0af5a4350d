import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { newToken } from "@/lib/core/tokens";
import { isAddress } from "@/lib/notifications";
import type { AccountRow } from "../accounts/account-permissions";
import { createAccount, joinService } from "../accounts/create-account";
import { findAccount } from "../accounts/find-accounts";
import { accountNameSchema } from "../accounts/schema";
import { emit } from "../events";
import type { Attempt } from "../history/record-login";
import { ownerAtNextStep } from "../login/owner-at-next-step";
import { type LoginOutcome, passStep } from "../login/pass-step";
import { firstSteps } from "../login/policy";
import { traitsOf } from "../methods/traits-by-type";
import { admitRequest } from "../registrations/admission";
import { statusOf, whyNotYet } from "../registrations/status";
import { submitRequest } from "../registrations/submit-request";
import { applyMappings, readMappings, rolesOfGroups } from "../roles/group-roles";
import { type LoginService, loadServices, requireEnabled } from "../services/find-services";
import { canPass } from "../sign-in/sign-in-status";
import type { Browser } from "../tickets";
import { checkedCredential } from "./enrol-credential";
import { storedEvidence } from "./evidence";
import { credentialOfIdentity, type ExternalIdentity, realmOf } from "./external-identity";
import { storeCredential } from "./store-credential";

/** A person whom a directory or provider has just authenticated. */
interface ExternalSignIn {
  tx: Transaction;
  ctx: Context;
  service: LoginService;
  person: ExternalIdentity;
}

function refused(reason: string): KeysteadError {
  const message = "You are not allowed to sign in this way. Ask an administrator.";
  return new KeysteadError("account_refused", message, { cause: reason });
}

function emailOf({ email }: ExternalIdentity): string | null {
  return email && isAddress(email) ? email : null;
}

async function linkIdentity(
  { tx, ctx, service, person }: ExternalSignIn,
  account: AccountRow,
): Promise<undefined> {
  const membership = { serviceId: service.id, userHandle: newToken(), roles: [] };
  const membershipId = await joinService(tx, ctx, account, membership);
  await storeCredential(tx, ctx, service, credentialOfIdentity(service, person), { membershipId });
  await emit(tx, ctx, "account.linked", account.name, { service: service.name, as: person.name });
}

async function requestLink(
  signIn: ExternalSignIn,
  account: AccountRow | null,
  name: string,
): Promise<KeysteadError> {
  const { tx, ctx, service, person } = signIn;
  if (!service.selfRegistration.enabled)
    return refused("No account is linked, and the service takes no requests.");
  const admission = admitRequest(service, account, { name, email: emailOf(person), invitationToken: null });
  const { id } = await submitRequest(
    tx,
    ctx,
    admission,
    checkedCredential(service, credentialOfIdentity(service, person)),
  );
  return whyNotYet(tx, ctx, id);
}

async function admitNewcomer(signIn: ExternalSignIn): Promise<KeysteadError | undefined> {
  const { tx, ctx, service, person } = signIn;
  const { data: name } = accountNameSchema.safeParse(person.name);
  if (!name) return refused("Their name there cannot be an account's name. Invite them under another.");
  if (await tx.blockedName.findUnique({ where: { nameKey: nameKey(name) } })) {
    return refused("The name is on the blocklist.");
  }
  if (!service.rolesFromGroups) return requestLink(signIn, null, name);
  if (rolesOfGroups(service.type, await readMappings(tx, service.id), person.groups).length === 0) {
    return refused("None of their groups gives a role.");
  }
  return linkIdentity(
    signIn,
    await createAccount(tx, ctx, { name, email: emailOf(person), emailVerified: false }),
  );
}

/** Links an external identity that has no account yet, or says why not. A matching name alone is never enough. */
async function linkUnknownIdentity(
  signIn: ExternalSignIn,
  browser: Browser,
  isFirstStep: boolean,
): Promise<KeysteadError | undefined> {
  const { tx, ctx, service, person } = signIn;
  const isLinked = (account: AccountRow): boolean =>
    account.memberships.some((membership) => canPass(ctx, service, membership));
  const namesake = await findAccount(tx, person.name);
  // By adding the account to a directory's service, an administrator said that the entry with its name is its owner.
  const isExpected =
    traitsOf(service).linksByName && namesake?.memberships.some(({ serviceId }) => serviceId === service.id);
  if (namesake && isExpected && !isLinked(namesake)) return linkIdentity(signIn, namesake);
  if (isFirstStep) {
    if (!namesake) return admitNewcomer(signIn);
    return refused("An account has this name, but is not linked to this person. If it is theirs, invite it.");
  }

  const owner = await ownerAtNextStep(tx, ctx, browser, service);
  if (owner && !isLinked(owner)) return requestLink(signIn, owner, owner.name);
  return refused("This person is not linked to the account that passed the earlier step.");
}

/** Passes a login step with an external identity. A refusal is returned, not thrown, so that a new request is saved. */
export async function signInExternalIdentity(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  asked: LoginService,
  person: ExternalIdentity,
  attempt: Attempt,
): Promise<LoginOutcome | KeysteadError> {
  const services = await loadServices(tx);
  const service = requireEnabled(
    services.find((one) => one.id === asked.id && realmOf(one) === realmOf(asked)),
  );
  const where = {
    serviceId_realm_value: { serviceId: service.id, realm: realmOf(service), value: person.id },
  };
  const known = await tx.proof.findUnique({ where, include: { registration: true } });
  if (known?.registration && statusOf(ctx, known.registration) !== "expired") {
    return whyNotYet(tx, ctx, known.registration.id);
  }
  if (!known?.membershipId) {
    const refusal = await linkUnknownIdentity(
      { tx, ctx, service, person },
      browser,
      firstSteps(services).includes(service),
    );
    if (refusal) return refusal;
  }

  const seen = {
    label: person.name,
    groups: JSON.stringify(person.groups),
    evidence: storedEvidence(),
    lastUsedAt: ctx.clock.now(),
  };
  const { id: proofId, membershipId } = await tx.proof.update({ where, data: seen });
  const membership = await tx.membership.findUniqueOrThrow({
    where: { id: membershipId ?? "" },
    include: { account: true },
  });
  await applyMappings(tx, service, membership.id);
  attempt.account = membership.account.name;
  const step = { serviceId: service.id, membershipId: membership.id, proofId };
  return passStep(tx, ctx, browser, services, {
    accountId: membership.accountId,
    account: attempt.account,
    step,
  });
}
