export { acmeRootOf, addressesOf } from "./addresses";
export { bringOnline } from "./bring-online";
export { certifyEntry } from "./certificates/certify-entry";
export { getIssued, listIssued, requireIssued } from "./certificates/find-issued";
export { issueFromCsr, issueSubordinate, issueWithKey, openNamed } from "./certificates/issue-certificate";
export {
  currentAtAuthorities,
  findIssuedRecords,
  readRevocationReasons,
} from "./certificates/issued-records";
export { unlistedName, validityFrom } from "./certificates/issuing-rules";
export { whyNotFor } from "./certificates/login-guard";
export { applicantOf } from "./certificates/read-csr";
export { recordCertificate } from "./certificates/record-certificate";
export { rekeyCertificate, renewCertificate } from "./certificates/renew-certificate";
export { markRenewed, withRenewals } from "./certificates/renewals";
export { type Applicant, type Signed, signCertificate } from "./certificates/sign-certificate";
export { createAuthority } from "./create-authority";
export { deleteAuthority } from "./delete-authority";
export { exportAuthorityKey } from "./export-authority-key";
export {
  getAuthority,
  listAuthorities,
  listAuthorityChains,
  listAuthorityExpiries,
  listAuthorityNames,
} from "./find-authorities";
export { acceptAuthorityReply, importAuthority } from "./import-authority";
export { inWorker } from "./in-worker";
export {
  type Authority,
  authorityOf,
  certificateOf,
  chainOf,
  findAuthority,
  openAuthority,
  ownChains,
  requireAuthority,
} from "./load-authority";
export { createProfile } from "./profiles/create-profile";
export { deleteProfile } from "./profiles/delete-profile";
export { listProfiles, requireEndProfile } from "./profiles/find-profiles";
export { updateProfile } from "./profiles/update-profile";
export { renewAuthority } from "./renew-authority";
export { answerOcsp, type OcspReply } from "./revocation/answer-ocsp";
export { currentCrl } from "./revocation/current-crl";
export type { ExternalCrl } from "./revocation/read-external-crl";
export { markRevoked, releaseCertificate, revokeCertificate } from "./revocation/revoke-certificate";
export { skipLostCrlNumbers } from "./revocation/skip-lost-crl-numbers";
export { firstRevoked, linksOf, recordOf, statusIn } from "./revocation/status";
export { uploadCrl } from "./revocation/upload-crl";
export { takeOffline } from "./take-offline";
export { updateAuthority } from "./update-authority";
