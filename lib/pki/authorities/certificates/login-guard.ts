import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireAllOf, requireStepUp } from "@/lib/core/permissions/guards";
import { everything } from "@/lib/core/permissions/permission-set";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { allowsPurpose, isAuthority } from "@/lib/formats/x509/extensions";
import type { AccountRow, LoginService, Privileges } from "@/lib/identity";
import {
  accountsNamedBy,
  allPrivileges,
  endCertificateSessions,
  grantorHeld,
  loadServices,
  privilegesOfAccount,
  privilegesOfPermissions,
  refuseTokensOwn,
  requirePrivileges,
  servicesTrusting,
} from "@/lib/identity";
import { holdsKeyOf } from "@/lib/pki/keystores";
import { type Authority, chainOf } from "../load-authority";
import { linksOf, recordOf } from "../revocation/status";

// Being able to issue certificates must not let someone sign in as another.

const INVITE = "identity:accounts:invite";

const mayBeClient = (certificate: Certificate): boolean =>
  isAuthority(certificate) || allowsPurpose(certificate, "clientAuth");

async function trusting(db: Reader, authority: Authority): Promise<LoginService[]> {
  return servicesTrusting(await loadServices(db), chainOf(authority));
}

/** For actions after which the caller could issue any certificate, or erase the authority's records. */
export async function requireMayControl(db: Reader, ctx: Context, authority: Authority): Promise<void> {
  const [service] = await trusting(db, authority);
  if (service)
    requireAllOf(
      ctx,
      [everything],
      `"${service.name}" signs people in on the word of "${authority.name}", so this`,
    );
}

/** Issuing a certificate that could sign someone in needs the same rights as inviting to their account. */
export async function requireMayCertify(
  db: Reader,
  ctx: Context,
  authority: Authority,
  certificate: Certificate,
): Promise<void> {
  const services = mayBeClient(certificate) ? await trusting(db, authority) : [];
  if (!services[0]) return;
  if (isAuthority(certificate)) await requireMayControl(db, ctx, authority);
  const accounts = await accountsNamedBy(db, services, certificate);
  const action = `"${services[0].name}" signs people in with client certificates from "${authority.name}", so issuing this one`;
  requirePrivileges(
    ctx,
    allPrivileges([privilegesOfPermissions(INVITE), ...accounts.map(privilegesOfAccount)]),
    action,
  );
  for (const account of accounts) refuseTokensOwn(ctx, account);
  requireStepUp(ctx, INVITE);
}

/**
 * Applies that rule again at each login. The certificate may have been issued before its authority was trusted, before
 * an account had its name, or before that account gained a role. The reason goes into the login history.
 */
export async function whyNotFor(
  db: Reader,
  path: Certificate[],
  account: Pick<AccountRow, "name">,
  privileges: Privileges,
): Promise<string | undefined> {
  if (path[0] && (await holdsKeyOf(db, path[0])))
    return "Its key is in a keystore of the portal, from where others could export it.";
  for (const [certificate, issuer] of linksOf(path)) {
    const record = await recordOf(db, certificate, issuer);
    if (!record?.issuerRules) continue;
    if (record.sha256 !== certificate.sha256)
      return `The authority gave the serial of "${titleOf(certificate)}" to another.`;
    if (!grantorHeld(record.issuerRules, privileges))
      return `"${titleOf(certificate)}" was issued without the right to invite "${account.name}". Have an administrator issue it anew.`;
  }
  return undefined;
}

export async function endSessionsOpenedBy(
  tx: Transaction,
  authority: Authority,
  certificate: Certificate,
): Promise<void> {
  if (mayBeClient(certificate)) await endCertificateSessions(tx, certificate, chainOf(authority));
}

/**
 * An authority that a login trusts cannot be deleted: without its records, revoked certificates would sign people in
 * again.
 */
export async function refuseIfLoginNames(db: Reader, authority: Authority): Promise<void> {
  const [service] = servicesTrusting(await loadServices(db), chainOf(authority).slice(0, 1));
  if (service)
    throw new KeysteadError(
      "in_use",
      `The identity service "${service.name}" trusts "${authority.name}". Change that first.`,
    );
}
