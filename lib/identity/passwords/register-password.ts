import { type Context, requireSession } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { readLinkToken } from "@/lib/notifications";
import { admitToEnrolment, enrolCredential } from "../credentials/enrol-credential";
import { storedEvidence } from "../credentials/evidence";
import { credentialOfIdentity } from "../credentials/external-identity";
import type { NewCredential } from "../credentials/new-credential";
import { storeCredential } from "../credentials/store-credential";
import { emit } from "../events";
import { recordingFailure } from "../history/record-login";
import { authenticateInDirectory } from "../methods/ldap/authenticate-in-directory";
import { hashPassword, verifyPassword } from "../methods/password/hash-password";
import { minPasswordLength, requireGoodPassword } from "../methods/password/password-rules";
import type { PasswordChange } from "../profile/schema";
import type { Registered } from "../registrations/registered";
import type { PasswordRegistration } from "../registrations/schema";
import { type LoginService, loadServices, pickService } from "../services/find-services";
import type { Browser } from "../tickets";
import { wrongPassword } from "./sign-in-with-password";
import { takeTry } from "./throttle";

async function credentialOfNewPassword(
  ctx: Context,
  service: LoginService,
  owner: { name: string; email: string | null },
  password: string,
): Promise<NewCredential> {
  const shortest = minPasswordLength(await loadServices(ctx.db.read), service.id);
  await requireGoodPassword(password, shortest, [
    owner.name,
    owner.email ?? "",
    service.name,
    ctx.config.rpId,
  ]);
  return {
    realm: "",
    value: await hashPassword(password),
    label: "Password",
    groups: [],
    evidence: storedEvidence(),
  };
}

function credentialOfDirectoryEntry(
  ctx: Context,
  browser: Browser,
  service: LoginService,
  account: string,
  password: string,
): Promise<NewCredential> {
  return recordingFailure(ctx, browser, async (attempt) => {
    Object.assign(attempt, { unknownName: account, service: service.name });
    const guess = await takeTry(ctx, browser, account);
    const person = await authenticateInDirectory(ctx, service, account, password);
    if (typeof person === "string") throw wrongPassword(person);
    await guess.forgive("right");
    return credentialOfIdentity(service, person);
  });
}

/** Sets a password, or links a directory entry by proving its password: with an invitation, or as a request. */
export async function registerPassword(
  ctx: Context,
  browser: Browser,
  { invitation, password, directoryName, ...start }: PasswordRegistration,
): Promise<Registered> {
  const invitationToken = invitation ? readLinkToken(ctx, invitation) : null;
  const admitted = await admitToEnrolment(ctx, browser, ["password", "ldap"], { ...start, invitationToken });
  const { service, name, email } = admitted;
  const proof = await (service.type === "ldap"
    ? credentialOfDirectoryEntry(ctx, browser, service, directoryName || name, password)
    : credentialOfNewPassword(ctx, service, admitted, password));
  return ctx.db.write((tx) =>
    enrolCredential(tx, ctx, browser, service, { name, email, invitationToken }, proof),
  );
}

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
  const proof = await credentialOfNewPassword(ctx, service, owner, change.password);

  await ctx.db.write(async (tx) => {
    if ((await tx.proof.count({ where: { id: old.id } })) === 0) {
      throw new KeysteadError("edit_conflict", "Your password has just been changed or removed elsewhere.");
    }
    const ownStep = { sessionId: session.id, membershipId };
    await tx.sessionStep.updateMany({ where: ownStep, data: { proofId: null } });
    const { id: proofId } = await storeCredential(tx, ctx, service, proof, { membershipId });
    await tx.sessionStep.updateMany({ where: ownStep, data: { proofId } });
    const change = { account: owner, serviceId: service.id, name: proof.label };
    await emit(tx, ctx, "password.changed", account, { service: service.name }, change);
  });
}
