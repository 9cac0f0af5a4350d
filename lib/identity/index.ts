export { type AccountRow, refuseTokensOwn } from "./accounts/account-permissions";
export { certaintyOfAdministrators, withLockoutGuard } from "./accounts/administrators";
export { deleteAccount } from "./accounts/delete-account";
export { explainPermissions } from "./accounts/effective-permissions";
export { findAccount, getAccount, listAccounts } from "./accounts/find-accounts";
export { type ImportedAccount, importAccounts } from "./accounts/import-accounts";
export { removeKey } from "./accounts/remove-key";
export { removeMembership } from "./accounts/remove-membership";
export { previewRename } from "./accounts/rename-account";
export { setRoles } from "./accounts/set-roles";
export { updateAccount } from "./accounts/update-account";
export { confirmAddress, describeAddressLink } from "./addresses/confirm-address";
export { requestAddressLink, withdrawAddressLink } from "./addresses/request-address-link";
export { authenticateToken, tokenReloader } from "./api-tokens/authenticate-token";
export { createApiToken } from "./api-tokens/create-token";
export { listApiTokens, listOwnApiTokens } from "./api-tokens/find-tokens";
export { revokeApiToken, revokeOwnApiToken } from "./api-tokens/revoke-token";
export { createApplication } from "./applications/create-application";
export { deleteApplication } from "./applications/delete-application";
export { listApplications, requireApplication, toApplication } from "./applications/find-applications";
export { CALLBACK_PATH, SIGN_OUT_PATH } from "./applications/forward-auth/addresses";
export {
  authorizePath,
  findGuarded,
  type GuardedApplication,
  issueCode,
  redeemCode,
  subjectOfCookie,
} from "./applications/forward-auth/forward-auth";
export { identityHeaders } from "./applications/forward-auth/identity-headers";
export { loadProvider } from "./applications/openid-provider/load-provider";
export {
  listSigningKeys,
  openSigningKey,
  requireSigningKeys,
  rotateSigningKey,
} from "./applications/openid-provider/signing-keys";
export { rotateSecret } from "./applications/rotate-secret";
export { authorizeApplicationAccess } from "./applications/sessions/authorize-application-access";
export { describeAccess, listLaunchable } from "./applications/sessions/own-access";
export { loginRedirect, refusalRedirect, signOutRedirect } from "./applications/sessions/redirects";
export type { Snippet } from "./applications/snippets";
export { updateApplication } from "./applications/update-application";
export { blockName, listBlocks, unblockName } from "./blocklist/blocklist";
export { type Bootstrap, bootstrapPortal } from "./bootstrap";
export { countLoginsByDay, countLoginsToday, listLogins } from "./history/read-history";
export { installBuiltIns } from "./install-built-ins";
export { createInvitation, previewInvitation } from "./invitations/create-invitation";
export { listInvitations } from "./invitations/list-invitations";
export { describeInvitation } from "./invitations/valid-invitation";
export { withdrawInvitation } from "./invitations/withdraw-invitation";
export { describeLogin } from "./login/describe-login";
export type { LoginOutcome } from "./login/pass-step";
export { previewReplacement, replaceKey } from "./lost-key/replace-key";
export { requestLostKeyLink } from "./lost-key/request-lost-key-link";
export { describeLostKeyLink } from "./lost-key/valid-lost-key-link";
export { assignCertificate } from "./methods/certificate/assign-certificate";
export { certificateChecks, certificateRefused } from "./methods/certificate/certificate-checks";
export { accountsNamedBy, endCertificateSessions } from "./methods/certificate/certificate-holders";
export { servicesTrusting } from "./methods/certificate/issuers";
export { registerCertificate, signInWithCertificate } from "./methods/certificate/sign-in-with-certificate";
export { beginLogin } from "./methods/fido/begin-login";
export { beginRegistration } from "./methods/fido/begin-registration";
export { finishLogin } from "./methods/fido/finish-login";
export { finishRegistration } from "./methods/fido/finish-registration";
export { type FidoSettings, fidoSchema } from "./methods/fido/settings";
export { truststores } from "./methods/ldap/copy-truststore";
export {
  beginProviderLogin,
  finishProviderLogin,
  type OpenAuthorizationRequest,
  RECENT,
  readAuthorizationRequest,
} from "./methods/oidc/client-login";
export { discoveryUrl } from "./methods/oidc/discover";
export { providerId } from "./methods/oidc/provider-id";
export { issueRejectionNote, readRejectionNote } from "./methods/oidc/rejection-note";
export { changeOwnPassword } from "./methods/password/change-own-password";
export type { ServiceType } from "./methods/service-types";
export type { TemplateName } from "./notices/default-templates";
export { previewTemplate, sendTestMail } from "./notices/try-template";
export type { RegistrationVariable } from "./notices/variables";
export { registerPassword } from "./passwords/register-password";
export { signInWithPassword } from "./passwords/sign-in-with-password";
export {
  judgedInWrites,
  type ReloadCaller,
  refreshedInWrites,
  requireSameCaller,
} from "./privileges/current-caller";
export { grantorHeld, grantorStillHolds, recordGrantor } from "./privileges/grantor";
export {
  allPrivileges,
  type Privileges,
  privilegesOfAccount,
  privilegesOfPermissions,
  requirePrivileges,
} from "./privileges/privileges";
export { cancelOwnRequest } from "./profile/cancel-own-request";
export { describeMe, readProfile } from "./profile/read-profile";
export { removeOwnKey } from "./profile/remove-own-key";
export { renameOwnKey } from "./profile/rename-own-key";
export { updateOwnAccount } from "./profile/update-own-account";
export { recover } from "./recovery/recover";
export { approveRegistration, previewApproval, previewRecovery } from "./registrations/approve-registration";
export {
  confirmRegistration,
  describeConfirmation,
  disownRegistration,
} from "./registrations/confirm-registration";
export { deferRegistration } from "./registrations/defer-registration";
export { deleteRegistration } from "./registrations/delete-registration";
export { getRegistration, listRegistrations } from "./registrations/find-registrations";
export { handleInBulk } from "./registrations/handle-in-bulk";
export { describeOwnRegistration, receiptFor } from "./registrations/receipt";
export { rejectRegistration } from "./registrations/reject-registration";
export { resendConfirmation } from "./registrations/resend-confirmation";
export { resendMail } from "./registrations/resend-mail";
export { builtInRoles, USER_ROLE } from "./roles/built-in-roles";
export { applyRoles } from "./roles/configuration-section";
export { deleteRole } from "./roles/delete-role";
export { getRole, listRoles } from "./roles/find-roles";
export { createRole, updateRole } from "./roles/save-role";
export { applyServices } from "./services/configuration-section";
export { createTwoFactorService } from "./services/create-two-factor-service";
export { deleteService } from "./services/delete-service";
export {
  findService,
  getService,
  type LoginService,
  listOfferedServices,
  listServices,
  loadServices,
  pickService,
  takesRoles,
} from "./services/find-services";
export { previewPolicy } from "./services/preview-policy";
export { reorderServices } from "./services/reorder-services";
export { createService, updateService } from "./services/save-service";
export { decideSelfRegistration } from "./services/self-registration";
export { readSecrets } from "./services/service-secrets";
export { testService } from "./services/test-service";
export { authenticate, authenticateWithoutActivity, sessionReloader } from "./sessions/authenticate";
export { endAllSessions, endOwnSession, endSession, endSessionsOfAccount } from "./sessions/end-sessions";
export { listSessions } from "./sessions/list-sessions";
export type { Browser } from "./tickets";
export { withdrawSessionsAndInvitations } from "./withdraw-all";
