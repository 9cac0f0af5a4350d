import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { answerTo } from "@/lib/core/hooks";
import { sha256 } from "@/lib/formats/fingerprint";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { readLinkToken } from "@/lib/notifications";
import { withMemberships } from "../../accounts/account-permissions";
import { admitToEnrolment, enrolCredential } from "../../credentials/enrol-credential";
import { storedEvidence } from "../../credentials/evidence";
import { type Attempt, recordingFailure } from "../../history/record-login";
import { chooseStep } from "../../login/choose-step";
import { type LoginOutcome, passStep } from "../../login/pass-step";
import type { LoginStart } from "../../login/schema";
import { privilegesOfInvitation, privilegesOfPermissions } from "../../privileges/privileges";
import type { Registered } from "../../registrations/registered";
import type { CertificateRegistration } from "../../registrations/schema";
import { whyNotYet } from "../../registrations/status";
import { type LoginService, loadServices, requireEnabled } from "../../services/find-services";
import type { Browser } from "../../tickets";
import { certificateChecks, certificateRefused } from "./certificate-checks";
import { credentialOfCertificate } from "./certificate-credentials";
import { issuersOf } from "./issuers";

/** A certificate that a service accepts, though it may be nobody's. */
interface Verified {
  service: LoginService;
  leaf: Certificate;
  path: Certificate[];
}

async function verify(
  ctx: Context,
  service: LoginService,
  presented: Certificate[],
): Promise<Verified | KeysteadError> {
  const [leaf] = presented;
  if (!leaf) {
    const message =
      ctx.config.clientCertificates.mode === "none"
        ? "The portal does not ask for client certificates. Its operator has to set KEYSTEAD_CLIENT_CERTS."
        : "Your browser sent no certificate. Install one, start the browser again, and choose it when asked.";
    return new KeysteadError("client_certificate_required", message);
  }
  const checks = answerTo(ctx, certificateChecks);
  const [own, issuers] = [await checks.ownIssuers(ctx), issuersOf(service)];
  // An authority that was renewed since the service named it is still the same issuer.
  const renewed = own.filter(({ spki }) => issuers.some((issuer) => issuer.spki.equals(spki)));
  const anchors = service.certificate.trust === "pinned" ? [leaf] : [...issuers, ...renewed];
  const path = await checks.verify(ctx, presented, { anchors, intermediates: own });
  return Array.isArray(path) ? { service, leaf, path } : certificateRefused(path);
}

const refused = (message: string): KeysteadError => certificateRefused({ code: "untrusted", message });

/** Verifying took time. A revocation or a change of trust since then would have missed the session that is about to open. */
async function requireStillValid(
  tx: Transaction,
  ctx: Context,
  { service, path }: Verified,
): Promise<LoginService[]> {
  const services = await loadServices(tx);
  const current = requireEnabled(services.find(({ id }) => id === service.id));
  if (
    JSON.stringify(current.certificate) !== JSON.stringify(service.certificate) ||
    (await answerTo(ctx, certificateChecks).isRevoked(tx, path))
  )
    throw refused("Something about it has just changed. Try again.");
  return services;
}

async function evidenceOf(db: Reader, ctx: Context, { service, leaf, path }: Verified): Promise<string> {
  return storedEvidence({
    issuerKey: service.certificate.trust === "issuers" ? sha256((path.at(-1) ?? leaf).spki) : undefined,
    notAfter: Math.min(...path.map(({ notAfter }) => notAfter.getTime())),
    belowAdministrator:
      (await answerTo(ctx, certificateChecks).whyNotFor(
        db,
        path,
        { name: "" },
        privilegesOfPermissions("*"),
      )) !== undefined,
  });
}

async function pass(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  verified: Verified,
  attempt: Attempt,
): Promise<LoginOutcome | KeysteadError> {
  const { service, leaf, path } = verified;
  const services = await requireStillValid(tx, ctx, verified);
  const { realm, value, label } = credentialOfCertificate(service, leaf);
  const credential = await tx.proof.findUnique({
    where: { serviceId_realm_value: { serviceId: service.id, realm, value } },
    include: { membership: { include: { account: { include: withMemberships } } } },
  });
  if (credential?.registrationId) return whyNotYet(tx, ctx, credential.registrationId);
  if (!credential?.membership) return refused(`${label} belongs to no account in "${service.name}".`);
  const { id: membershipId, account } = credential.membership;
  attempt.account = account.name;
  const objection = await answerTo(ctx, certificateChecks).whyNotFor(
    tx,
    path,
    account,
    privilegesOfInvitation([], account),
  );
  if (objection) return refused(objection);
  await tx.proof.update({
    where: { id: credential.id },
    data: { evidence: await evidenceOf(tx, ctx, verified), lastUsedAt: ctx.clock.now() },
  });
  const step = { serviceId: service.id, membershipId, proofId: credential.id };
  return passStep(tx, ctx, browser, services, { accountId: account.id, account: account.name, step });
}

/** Tries each certificate service that can come next. */
export function signInWithCertificate(
  ctx: Context,
  browser: Browser,
  presented: Certificate[],
  start: LoginStart,
): Promise<LoginOutcome> {
  return recordingFailure(ctx, browser, async (attempt) => {
    const { candidates } = await chooseStep(ctx, browser, ["certificate"], start);
    let refusal: KeysteadError | undefined;
    for (const service of candidates) {
      attempt.service = service.name;
      const verified = await verify(ctx, service, presented);
      const outcome =
        verified instanceof KeysteadError
          ? verified
          : await ctx.db.write((tx) => pass(tx, ctx, browser, verified, attempt));
      if (!(outcome instanceof KeysteadError)) return outcome;
      refusal = outcome;
    }
    // A stranger chooses the names in a certificate, and must not fill the history with them.
    throw refusal && !attempt.account && presented.length > 0
      ? new KeysteadError(refusal.code, refusal.message, {
          cause: "The certificate is not linked to an account, or is not valid.",
        })
      : refusal;
  });
}

/** Links the presented certificate: with an invitation, or as a request for one's own account. */
export async function registerCertificate(
  ctx: Context,
  browser: Browser,
  presented: Certificate[],
  { invitation, ...start }: CertificateRegistration,
): Promise<Registered> {
  const invitationToken = invitation ? readLinkToken(ctx, invitation) : null;
  const { service, name, email } = await admitToEnrolment(ctx, browser, ["certificate"], {
    ...start,
    invitationToken,
  });
  const verified = await verify(ctx, service, presented);
  if (verified instanceof KeysteadError) throw verified;
  return ctx.db.write(async (tx) => {
    await requireStillValid(tx, ctx, verified);
    const registered = await enrolCredential(
      tx,
      ctx,
      browser,
      service,
      { name, email, invitationToken },
      { ...credentialOfCertificate(service, verified.leaf), evidence: await evidenceOf(tx, ctx, verified) },
    );
    const where = { memberships: { some: { proofs: { some: { id: registered.id } } } } };
    const account = await tx.account.findFirst({ where, include: withMemberships });
    const objection =
      account &&
      (await answerTo(ctx, certificateChecks).whyNotFor(
        tx,
        verified.path,
        account,
        privilegesOfInvitation([], account),
      ));
    if (objection) throw refused(objection);
    return registered;
  });
}
