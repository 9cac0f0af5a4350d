import type { PublicKeyCredentialCreationOptionsJSON } from "@simplewebauthn/server";
import { organisationOf } from "@/lib/core/branding/branding";
import { readBranding } from "@/lib/core/branding/read-branding";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { newToken } from "@/lib/core/tokens";
import { readLinkToken } from "@/lib/notifications";
import type { Admission } from "../../registrations/admission";
import { type Applicant, admit } from "../../registrations/admission";
import type { RegistrationStart } from "../../registrations/schema";
import { requireRoomForRequest } from "../../registrations/submit-request";
import type { LoginService } from "../../services/find-services";
import { loadServices, pickService, requireEnabled } from "../../services/find-services";
import { type Browser, issueTicket, type TicketKind } from "../../tickets";
import { toDescriptor } from "./begin-login";
import { algorithms } from "./public-key";
import { attachmentFor } from "./verify-attestation";

export const registrationChallenge: TicketKind<Applicant & { serviceId: string; userHandle: string }> = {
  purpose: "registration",
};

/** What a browser's list of passkeys shows. The service tells one person's credentials apart there. */
function displayNameFor(admission: Admission, service: LoginService): string {
  const { name, account } = admission;
  const displayName =
    account?.displayName ?? (admission.way === "invitation" ? admission.invitation.row.displayName : null);
  const hasOthers = account?.memberships.some(
    ({ serviceId, credentials }) => serviceId !== service.id && credentials.length > 0,
  );
  return displayName && !hasOthers ? displayName : `${displayName ?? name} (${service.name})`;
}

export async function beginRegistration(
  ctx: Context,
  browser: Browser,
  start: RegistrationStart,
): Promise<PublicKeyCredentialCreationOptionsJSON> {
  const service = requireEnabled(pickService(await loadServices(ctx.db.read), start.service));
  if (service.type !== "fido")
    throw fieldError("service", `"${service.name}" takes no passkeys or security keys.`);
  const invitationToken = start.invitation ? readLinkToken(ctx, start.invitation) : null;
  const recoveryToken = start.recovery ? readLinkToken(ctx, start.recovery) : null;
  const applicant = { name: start.account, email: start.email || null, invitationToken, recoveryToken };
  const admission = await admit(ctx.db.read, ctx, browser, service, applicant);
  if (admission.way === "request") await requireRoomForRequest(ctx.db.read, ctx, admission.email);

  // An authenticator overwrites a credential that has the same handle, so each membership has its own.
  const membership = admission.account?.memberships.find(({ serviceId }) => serviceId === service.id);
  const userHandle = membership?.userHandle ?? newToken();
  const { fido } = service;
  return {
    rp: { id: ctx.config.rpId, name: organisationOf(await readBranding(ctx.db.read)) },
    user: { id: userHandle, name: admission.name, displayName: displayNameFor(admission, service) },
    challenge: issueTicket(ctx, browser, registrationChallenge, {
      ...applicant,
      serviceId: service.id,
      userHandle,
    }),
    pubKeyCredParams: algorithms.map((alg) => ({ type: "public-key", alg })),
    timeout: fido.timeout * SECOND,
    excludeCredentials: membership?.credentials.map(toDescriptor) ?? [],
    authenticatorSelection: {
      authenticatorAttachment: attachmentFor(fido),
      residentKey: "required",
      requireResidentKey: true,
      userVerification: fido.userVerification,
    },
    hints: fido.protocol === "fido2" ? ["security-key"] : [],
    attestation: "none",
    extensions: { credProps: true },
  };
}
