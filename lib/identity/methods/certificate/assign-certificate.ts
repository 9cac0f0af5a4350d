import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { newToken } from "@/lib/core/tokens";
import { parseName } from "@/lib/formats/names/parse-name";
import { isAuthority } from "@/lib/formats/x509/extensions";
import { refuseTokensOwn } from "../../accounts/account-permissions";
import { changeAccount } from "../../accounts/change-account";
import { joinService } from "../../accounts/create-account";
import { getAccount } from "../../accounts/find-accounts";
import type { Account, CertificateAssignment } from "../../accounts/schema";
import type { NewCredential } from "../../credentials/new-credential";
import { storeCredential } from "../../credentials/store-credential";
import { emit } from "../../events";
import { type LoginService, loadServices, pickService } from "../../services/find-services";
import { credentialOfCertificate, credentialOfSubject } from "./certificate-credentials";
import { readUploaded } from "./issuers";

function credentialFrom(
  service: LoginService,
  { certificate, subject }: CertificateAssignment,
): NewCredential {
  if (service.type !== "certificate") throw fieldError("service", `"${service.name}" takes no certificates.`);
  if (certificate) {
    const found = readUploaded("certificate", certificate);
    return credentialOfCertificate(service, found.find((each) => !isAuthority(each)) ?? found[0]);
  }
  if (service.certificate.trust === "pinned")
    throw fieldError("certificate", "This service pins certificates, so give the certificate itself.");
  return credentialOfSubject(parseName(subject ?? ""));
}

/** It opens the account to whoever has that certificate, and so is guarded as an invitation is. */
export function assignCertificate(
  ctx: Context,
  name: string,
  serviceName: string,
  input: CertificateAssignment,
): Promise<Account> {
  return changeAccount(ctx, name, async (tx, account) => {
    requireStepUp(ctx, "identity:accounts:invite");
    refuseTokensOwn(ctx, account);
    const service = pickService(await loadServices(tx), serviceName);
    const credential = credentialFrom(service, input);
    const isSame = ({ serviceId, realm, value }: Rows.Proof): boolean =>
      serviceId === service.id && realm === credential.realm && value === credential.value;
    if (account.memberships.some(({ proofs }) => proofs.some(isSame))) return getAccount(ctx, name, tx);
    const membershipId = await joinService(tx, ctx, account, {
      serviceId: service.id,
      userHandle: newToken(),
      roles: [],
    });
    await storeCredential(tx, ctx, service, credential, { membershipId });
    const change = { account, serviceId: service.id, name: credential.label };
    await emit(tx, ctx, "key.added", account.name, { service: service.name, key: credential.label }, change);
    return getAccount(ctx, name, tx);
  });
}
