// Enrols a password, a certificate or an external identity. Two rules are stricter than for WebAuthn: someone without
// an account needs an invitation, and a session cannot replace the credential that opened it.

import { z } from "zod";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { parseInput } from "@/lib/core/parse-input";
import { newToken } from "@/lib/core/tokens";
import type { LinkToken } from "@/lib/notifications";
import { accountNameSchema } from "../accounts/schema";
import { requireValidInvitation } from "../invitations/valid-invitation";
import { readProgress } from "../login/progress";
import type { ServiceType } from "../methods/service-types";
import { type Admission, type Applicant, admit } from "../registrations/admission";
import { enrol } from "../registrations/enrol";
import type { Registered } from "../registrations/registered";
import { type LoginService, loadServices, pickService, requireEnabled } from "../services/find-services";
import type { Browser } from "../tickets";
import type { CheckedCredential, NewCredential } from "./new-credential";
import { storeCredential } from "./store-credential";

async function admitOwner(
  db: Reader,
  ctx: Context,
  browser: Browser,
  service: LoginService,
  applicant: Applicant,
): Promise<Admission> {
  const admission = await admit(db, ctx, browser, service, applicant);
  if (admission.way === "own-key") {
    throw new KeysteadError("key_already_registered", `You are signed in through "${service.name}" already.`);
  }
  if (admission.way === "invitation" || admission.account) return admission;
  throw new KeysteadError("invitation_invalid", "This needs an invitation, or a sign-in to your account.");
}

interface Start {
  service?: string | null | undefined;
  account?: string | null | undefined;
  email?: string | null | undefined;
  invitationToken: LinkToken | null;
}

/** Works out for whom and in which service, and checks that they may, before anything slow is done. */
export async function admitToEnrolment(
  ctx: Context,
  browser: Browser,
  types: ServiceType[],
  start: Start,
): Promise<Admission & { service: LoginService }> {
  const { read } = ctx.db;
  const { invitationToken } = start;
  const invitation = invitationToken ? await requireValidInvitation(read, ctx, invitationToken) : undefined;
  const service = start.service
    ? requireEnabled(pickService(await loadServices(read), start.service))
    : invitation?.services.find(({ type }) => types.includes(type));
  if (!service || !types.includes(service.type)) {
    throw fieldError("service", `This needs a service of the type ${types.join(" or ")}.`);
  }
  const owner = invitation
    ? invitation.row.accountName
    : (ctx.actor.session ?? readProgress(ctx, browser)?.content)?.account;
  const { account } = parseInput(z.object({ account: accountNameSchema }), {
    account: start.account ?? owner ?? "",
  });
  const applicant = { name: account, email: start.email || null, invitationToken };
  return { ...(await admitOwner(read, ctx, browser, service, applicant)), service };
}

export function checkedCredential(service: LoginService, credential: NewCredential): CheckedCredential {
  return {
    service,
    userHandle: newToken(),
    store: (tx, ctx, owner) => storeCredential(tx, ctx, service, credential, owner),
  };
}

export async function enrolCredential(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  { id }: LoginService,
  applicant: Applicant,
  credential: NewCredential,
): Promise<Registered> {
  const service = requireEnabled((await loadServices(tx)).find((candidate) => candidate.id === id));
  const admission = await admitOwner(tx, ctx, browser, service, applicant);
  return enrol(tx, ctx, browser, admission, checkedCredential(service, credential));
}
