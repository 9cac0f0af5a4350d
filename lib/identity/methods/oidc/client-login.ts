// next-auth runs the protocol. This prepares the authorization request, and handles the provider's verified answer.

import { z } from "zod";
import { MINUTE, SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { isStorable } from "@/lib/core/text";
import type { LinkToken } from "@/lib/notifications";
import { readLinkToken } from "@/lib/notifications";
import { admitToEnrolment, enrolCredential } from "../../credentials/enrol-credential";
import { credentialOfIdentity, type ExternalIdentity } from "../../credentials/external-identity";
import { signInExternalIdentity } from "../../credentials/sign-in-external-identity";
import { recordingFailure, refusal } from "../../history/record-login";
import { chooseStep } from "../../login/choose-step";
import type { LoginOutcome } from "../../login/pass-step";
import type { ProviderStart } from "../../login/schema";
import { type LoginService, loadServices, requireEnabled } from "../../services/find-services";
import {
  type Browser,
  issueTicket,
  readTicket,
  spendTicket,
  type Ticket,
  type TicketKind,
} from "../../tickets";
import { discover, isSameIssuer } from "./discover";
import { providerId } from "./provider-id";

export const RECENT = 5 * MINUTE;

/** What the person set out to do. A POST from our own origin issues it, so no link can plant one. */
interface AuthorizationRequest {
  serviceId: string;
  issuer: string;
  signingAlgorithm: string;
  returnTo: string;
  /** Set if they want to link an account, rather than sign in. */
  applicant: { name: string; invitationToken: LinkToken | null } | null;
}

const authorizationRequestTicket: TicketKind<AuthorizationRequest> = { purpose: "provider-trip" };

export async function beginProviderLogin(
  ctx: Context,
  browser: Browser,
  { invitation, register, returnTo, ...start }: ProviderStart,
): Promise<{ provider: string; authorizationRequest: string }> {
  const invitationToken = invitation ? readLinkToken(ctx, invitation) : null;
  const admitted =
    invitation || register
      ? await admitToEnrolment(ctx, browser, ["oidc"], { ...start, invitationToken })
      : null;
  const service = admitted?.service ?? (await chooseStep(ctx, browser, ["oidc"], start)).candidates[0];
  const { issuer } = service.oidc;
  const metadata = await recordingFailure(ctx, browser, (attempt) => {
    attempt.service = service.name;
    return discover(issuer).catch((cause) => {
      const message = `"${service.name}" cannot be reached just now. Try again later, or tell an administrator.`;
      throw new KeysteadError("unavailable", message, { cause: messageOf(cause) });
    });
  });
  const offered = metadata.id_token_signing_alg_values_supported;
  const authorizationRequest = {
    serviceId: service.id,
    issuer,
    signingAlgorithm: ["RS256", "ES256", "PS256", "EdDSA"].find((name) => offered.includes(name)) ?? "RS256",
    returnTo,
    applicant: admitted && { name: admitted.name, invitationToken },
  };
  return {
    provider: providerId(issuer),
    authorizationRequest: issueTicket(ctx, browser, authorizationRequestTicket, authorizationRequest),
  };
}

export interface OpenAuthorizationRequest {
  ticket: Ticket<AuthorizationRequest>;
  service: LoginService;
}

export async function readAuthorizationRequest(
  ctx: Context,
  browser: Browser,
  text: string,
): Promise<OpenAuthorizationRequest> {
  const ticket = readTicket(ctx, browser, authorizationRequestTicket, text);
  const { serviceId, issuer } = ticket.content;
  const services = await loadServices(ctx.db.read);
  return {
    ticket,
    service: requireEnabled(services.find(({ id, oidc }) => id === serviceId && oidc.issuer === issuer)),
  };
}

/** A claim may have dots in its own name, as those that are URLs do. */
function claimAt(claims: Record<string, unknown>, path: string): unknown {
  return claims[path] ?? path.split(".").reduce<unknown>((parent, key) => Object(parent)[key], claims);
}

const claimText = z.string().min(1).max(255).refine(isStorable);

/** As long as a mapping can name. */
const groupText = z.string().min(1).max(500).refine(isStorable);

function identityOf(
  ctx: Context,
  { oidc, rolesFromGroups }: LoginService,
  claims: Record<string, unknown>,
): ExternalIdentity {
  const text = (value: unknown): string | undefined => claimText.safeParse(value).data;
  const id = text(claims.sub);
  if (!id || !isSameIssuer(oidc.issuer, claims.iss))
    throw refusal("The ID token names another issuer, or nobody.");
  const age = ctx.clock.now().getTime() - Number(claims.auth_time) * SECOND;
  // The extra minute is for the way back, and for clocks that differ.
  if (oidc.recentSignIn && !(age <= RECENT + MINUTE)) {
    throw refusal("The provider did not confirm a sign-in from the last five minutes (max_age, auth_time).");
  }
  // Microsoft Entra leaves out a list of groups that is too long, and says where to fetch it (OIDC Core, 5.6.2).
  if (rolesFromGroups && (Object.hasOwn(Object(claims._claim_names), oidc.groupsClaim) || claims.hasgroups))
    throw refusal(
      "The provider left out the person's groups, as there are too many. Have it send only those of this application.",
    );
  return {
    id,
    name: text(claimAt(claims, oidc.nameClaim)) ?? text(claims.email) ?? id,
    email: text(claims.email) ?? null,
    groups: [claimAt(claims, oidc.groupsClaim)]
      .flat()
      .flatMap((group) => groupText.safeParse(group).data ?? []),
  };
}

/** `getClaims` trades the provider's answer for its verified claims. */
export function finishProviderLogin(
  ctx: Context,
  browser: Browser,
  { ticket, service }: OpenAuthorizationRequest,
  getClaims: () => Promise<Record<string, unknown>>,
): Promise<LoginOutcome | undefined> {
  return recordingFailure(ctx, browser, async (attempt) => {
    attempt.service = service.name;
    const claims = await getClaims().catch((error) => {
      throw refusal(`The provider's answer was not accepted: ${messageOf(error)}`);
    });
    const person = identityOf(ctx, service, claims);
    attempt.account = person.name;
    const { applicant } = ticket.content;
    const outcome = await ctx.db.write(async (tx) => {
      await spendTicket(tx, ticket);
      if (!applicant) return signInExternalIdentity(tx, ctx, browser, service, person, attempt);
      const credential = credentialOfIdentity(service, person);
      return (await enrolCredential(tx, ctx, browser, service, { ...applicant, email: null }, credential))
        .login;
    });
    if (outcome instanceof KeysteadError) throw outcome;
    return outcome;
  });
}
