import type { Context } from "@/lib/core/context";
import { readLinkToken } from "@/lib/notifications";
import { admitToEnrolment, enrolCredential } from "../credentials/enrol-credential";
import { credentialOfIdentity } from "../credentials/external-identity";
import type { NewCredential } from "../credentials/new-credential";
import { recordingFailure } from "../history/record-login";
import { typesWith } from "../methods/traits-by-type";
import type { Admission } from "../registrations/admission";
import type { Registered } from "../registrations/registered";
import type { PasswordRegistration } from "../registrations/schema";
import type { LoginService } from "../services/find-services";
import type { Browser } from "../tickets";
import { passwordCheckOf, wrongPassword } from "./password-check";
import { takeTry } from "./throttle";

function credentialFrom(
  ctx: Context,
  browser: Browser,
  admitted: Admission & { service: LoginService },
  password: string,
  directoryName: string | undefined,
): Promise<NewCredential> {
  const { service } = admitted;
  const check = passwordCheckOf(service);
  if (check.checkedBy === "portal") return check.create(ctx, service, admitted, password);
  const name = directoryName || admitted.name;
  return recordingFailure(ctx, browser, async (attempt) => {
    Object.assign(attempt, { unknownName: name, service: service.name });
    const guess = await takeTry(ctx, browser, name);
    const person = await check.authenticate(ctx, service, name, password);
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
  const admitted = await admitToEnrolment(ctx, browser, typesWith("takesPassword"), {
    ...start,
    invitationToken,
  });
  const { service, name, email } = admitted;
  const credential = await credentialFrom(ctx, browser, admitted, password, directoryName);
  return ctx.db.write((tx) =>
    enrolCredential(tx, ctx, browser, service, { name, email, invitationToken }, credential),
  );
}
