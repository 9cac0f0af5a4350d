import type { z } from "zod";
import * as deployments from "@/lib/automation/deployments/schema";
import * as hosts from "@/lib/automation/hosts/schema";
import * as orders from "@/lib/automation/orders/schema";
import * as workflows from "@/lib/automation/workflows/store/schema";
import * as alerts from "@/lib/core/alerts";
import * as audit from "@/lib/core/audit/schema";
import * as branding from "@/lib/core/branding/schema";
import * as checklist from "@/lib/core/checklist/schema";
import * as search from "@/lib/core/search/schema";
import * as settings from "@/lib/core/settings/schema";
import * as formats from "@/lib/formats/views";
import * as accounts from "@/lib/identity/accounts/schema";
import * as addresses from "@/lib/identity/addresses/schema";
import * as apiTokens from "@/lib/identity/api-tokens/schema";
import * as applications from "@/lib/identity/applications/schema";
import * as blocklist from "@/lib/identity/blocklist/schema";
import * as history from "@/lib/identity/history/schema";
import * as invitations from "@/lib/identity/invitations/schema";
import * as login from "@/lib/identity/login/schema";
import * as lostKeys from "@/lib/identity/lost-key/schema";
import * as fido from "@/lib/identity/methods/fido/schema";
import * as serviceMails from "@/lib/identity/notices/schema";
import * as profile from "@/lib/identity/profile/schema";
import * as registrations from "@/lib/identity/registrations/schema";
import * as roles from "@/lib/identity/roles/schema";
import * as services from "@/lib/identity/services/schema";
import * as sessions from "@/lib/identity/sessions/schema";
import * as signIn from "@/lib/identity/sign-in/schema";
import * as connections from "@/lib/notifications/mail/connections/schema";
import * as declared from "@/lib/notifications/mail/declared/schema";
import * as outbox from "@/lib/notifications/mail/outbox/schema";
import * as templates from "@/lib/notifications/mail/templates/schema";
import * as configuration from "@/lib/operations/configuration/schema";
import * as acme from "@/lib/pki/acme/schema";
import * as issued from "@/lib/pki/authorities/certificates/schema";
import * as certificateProfiles from "@/lib/pki/authorities/profiles/schema";
import * as authorities from "@/lib/pki/authorities/schema";
import * as bundles from "@/lib/pki/bundles/schema";
import * as baselines from "@/lib/pki/integrity/baselines/schema";
import * as examine from "@/lib/pki/inventory/examine/schema";
import * as reminders from "@/lib/pki/inventory/reminders/schema";
import * as inventory from "@/lib/pki/inventory/schema";
import * as entries from "@/lib/pki/keystores/entries/schema";
import * as keystoreExports from "@/lib/pki/keystores/exports/schema";
import * as keystores from "@/lib/pki/keystores/stores/schema";
import * as versions from "@/lib/pki/keystores/versions/schema";
import * as secrets from "@/lib/pki/secrets/store/schema";
import * as tls from "@/lib/pki/tls/schema";
import { errorCodeSchema, problemSchema } from "./problem";

/**
 * The names in the OpenAPI document's `components.schemas`. Generated clients name their types after these, so a name
 * never changes. A schema that is not listed stands inline where it is used.
 */
export const namedSchemas: Record<string, z.ZodType> = {
  Problem: problemSchema,
  ErrorCode: errorCodeSchema,
  JsonValue: workflows.jsonValueSchema,

  DeploymentChanges: deployments.deploymentChangesSchema,
  DeploymentRun: deployments.deploymentRunSchema,
  Deployment: deployments.deploymentViewSchema,
  NewDeployment: deployments.newDeploymentSchema,
  HostChanges: hosts.hostChangesSchema,
  HostTestResult: hosts.hostTestSchema,
  Host: hosts.hostViewSchema,
  NewHost: hosts.newHostSchema,
  HostKeyPin: hosts.pinSchema,
  OrderCancellation: orders.cancellationSchema,
  NewOrder: orders.newOrderSchema,
  OrderSummary: orders.orderSummarySchema,
  Order: orders.orderViewSchema,
  OrderResumption: orders.resumptionSchema,
  JobFile: workflows.jobFileSchema,
  JobFileUpload: workflows.jobFileUploadSchema,
  NewSource: workflows.newSourceSchema,
  JobResourceSummary: workflows.resourceViewSchema,
  SourceChanges: workflows.sourceChangeSchema,
  JobResource: workflows.sourceViewSchema,
  TriggerChanges: workflows.triggerChangesSchema,
  WorkflowSummary: workflows.workflowSummarySchema,
  Workflow: workflows.workflowViewSchema,

  Alert: alerts.alertSchema,
  Checklist: checklist.checklistSchema,
  ChecklistStep: checklist.checklistStepSchema,
  SearchHit: search.searchHitSchema,
  AuditEvent: audit.auditEventSchema,
  AuditVerification: audit.auditVerificationSchema,
  Settings: settings.settingsSchema,

  Certificate: formats.certificateSchema,
  CertificateSummary: formats.certificateSummarySchema,
  Examination: formats.examinationSchema,
  CertificateWarning: formats.warningSchema,

  AccountChanges: accounts.accountChangesSchema,
  AddressHistory: accounts.addressHistorySchema,
  RenamePreview: accounts.renamePreviewSchema,
  Account: accounts.accountSchema,
  CertificateAssignment: accounts.certificateAssignmentSchema,
  EffectiveLogin: accounts.effectiveLoginSchema,
  WebAuthnCredential: accounts.keySchema,
  Credential: accounts.proofSchema,
  ApiToken: apiTokens.apiTokenSchema,
  IssuedApiToken: apiTokens.issuedApiTokenSchema,
  NewApiToken: apiTokens.newApiTokenSchema,
  ApplicationAccess: applications.accessSchema,
  ApplicationChanges: applications.applicationChangesSchema,
  Application: applications.applicationFieldsSchema,
  LaunchableApplication: applications.launchableSchema,
  NewApplication: applications.newApplicationSchema,
  SavedApplication: applications.savedApplicationSchema,
  SigningKey: applications.signingKeySchema,
  BlockedName: blocklist.blockSchema,
  NewBlockedName: blocklist.newBlockSchema,
  LoginDay: history.loginDaySchema,
  LoginEvent: history.loginEventSchema,
  AddressConfirmation: addresses.addressConfirmationSchema,
  PendingAddress: addresses.pendingAddressSchema,
  LostKeyRequest: lostKeys.lostKeyRequestSchema,
  LostKeyOffer: lostKeys.lostKeyOfferSchema,
  KeyReplacement: lostKeys.keyReplacementSchema,
  ReplacedKey: lostKeys.replacedKeySchema,
  ReplacementPreview: lostKeys.replacementPreviewSchema,
  InvitationDraft: invitations.invitationDraftSchema,
  InvitationOffer: invitations.invitationOfferSchema,
  Invitation: invitations.invitationSchema,
  IssuedInvitation: invitations.issuedInvitationSchema,
  NewInvitation: invitations.newInvitationSchema,
  LoginProgress: login.loginProgressSchema,
  LoginStart: login.loginStartSchema,
  LoginStatus: login.loginStatusSchema,
  PasswordLogin: login.passwordLoginSchema,
  ProviderLoginStart: login.providerStartSchema,
  MailDraft: serviceMails.draftSchema,
  TestMail: serviceMails.testMailSchema,
  AuthenticationResponse: fido.assertionSchema,
  RegistrationResponse: fido.attestationSchema,
  Me: profile.meSchema,
  PasswordChange: profile.passwordChangeSchema,
  OwnChanges: profile.ownChangesSchema,
  Profile: profile.profileSchema,
  RegistrationApproval: registrations.singleApprovalSchema,
  BulkDecisionResult: registrations.bulkResultSchema,
  BulkDecision: registrations.bulkSchema,
  CertificateRegistration: registrations.certificateRegistrationSchema,
  RegistrationConfirmation: registrations.confirmationSchema,
  RegistrationDeferral: registrations.deferralSchema,
  PasswordRegistration: registrations.passwordRegistrationSchema,
  RegistrationResult: registrations.registeredSchema,
  Registration: registrations.registrationSchema,
  RegistrationStart: registrations.registrationStartSchema,
  RegistrationRejection: registrations.rejectionSchema,
  NewRole: roles.newRoleSchema,
  RoleChanges: roles.roleChangesSchema,
  Role: roles.roleSchema,
  NewIdentityService: services.newServiceSchema,
  OfferedService: services.offeredServiceSchema,
  PolicyPreview: services.policyPreviewSchema,
  PolicyTrial: services.policyTrialSchema,
  IdentityServiceChanges: services.serviceChangesSchema,
  IdentityService: services.serviceSchema,
  IdentityServiceTestResult: services.serviceTestResultSchema,
  IdentityServiceTest: services.serviceTestSchema,
  TwoFactorService: services.twoFactorServiceSchema,
  OwnRegistration: registrations.ownRegistrationSchema,
  ConfirmationResend: registrations.confirmationResendSchema,
  SelfRegistration: services.selfRegistrationSchema,
  Session: sessions.sessionSchema,
  SignInObstacle: signIn.obstacleSchema,
  SignInPreview: signIn.signInPreviewSchema,

  MailConnectionChanges: connections.connectionChangesSchema,
  MailConnection: connections.connectionSchema,
  MailConnectionTestResult: connections.connectionTestResultSchema,
  MailConnectionTest: connections.connectionTestSchema,
  NewMailConnection: connections.newConnectionSchema,
  MailTemplate: declared.declaredTemplateSchema,
  MailTemplateChanges: declared.templateChangesSchema,
  MailTemplateDraft: declared.templateDraftSchema,
  MailTemplateSummary: declared.templateSummarySchema,
  MailTemplateTest: declared.templateTestSchema,
  Branding: branding.brandingSchema,
  BrandingChanges: branding.brandingChangesSchema,
  LogoUpload: branding.logoUploadSchema,
  OpenedMail: outbox.openedMailSchema,
  OutboxMail: outbox.outboxMailSchema,
  RenderedMail: templates.renderedMailSchema,

  AppliedConfiguration: configuration.appliedSchema,
  ConfigurationUpload: configuration.applyRequestSchema,
  ImportReport: configuration.importReportSchema,
  ImportRequest: configuration.importRequestSchema,

  AcmeAccount: acme.acmeAccountSchema,
  AcmeBinding: acme.bindingSchema,
  CreatedAcmeBinding: acme.createdBindingSchema,
  NewAcmeBinding: acme.newBindingSchema,
  CsrIssuance: issued.csrIssuanceSchema,
  EntryCertification: issued.entryCertificationSchema,
  Issuance: issued.issuanceSchema,
  IssuanceWithKey: issued.issuanceWithKeySchema,
  IssuedCertificate: issued.issuedSchema,
  IssuedCertificateSummary: issued.issuedSummarySchema,
  KeyIssuance: issued.keyIssuanceSchema,
  Rekeying: issued.rekeyingSchema,
  CertificateRenewal: issued.renewalSchema,
  Revocation: issued.revocationSchema,
  SubordinateIssuance: issued.subordinateIssuanceSchema,
  NewCertificateProfile: certificateProfiles.newProfileSchema,
  CertificateProfileChanges: certificateProfiles.profileChangesSchema,
  CertificateProfile: certificateProfiles.profileSchema,
  AuthorityChanges: authorities.authorityChangesSchema,
  AuthorityExport: authorities.authorityExportSchema,
  AuthorityImport: authorities.authorityImportSchema,
  AuthorityKey: authorities.authorityKeySchema,
  AuthorityRenewal: authorities.authorityRenewalSchema,
  Authority: authorities.authoritySchema,
  AuthoritySummary: authorities.authoritySummarySchema,
  CertifiedAuthority: authorities.certifiedAuthoritySchema,
  NewAuthority: authorities.newAuthoritySchema,
  BundlePlan: bundles.bundlePlanSchema,
  Bundle: bundles.bundleSchema,
  BundleSummary: bundles.bundleSummarySchema,
  NewBundle: bundles.newBundleSchema,
  SavedBundle: bundles.savedBundleSchema,
  BaselineChanges: baselines.baselineChangesSchema,
  Baseline: baselines.baselineSchema,
  NewBaseline: baselines.newBaselineSchema,
  NewRegistry: baselines.newRegistrySchema,
  NewIntegrityReport: baselines.newReportSchema,
  IntegrityReport: baselines.reportSchema,
  IntegrityReportSummary: baselines.reportSummarySchema,
  ExaminedServer: examine.examinedServerSchema,
  FileToExamine: examine.fileToExamineSchema,
  ServerToExamine: examine.serverToExamineSchema,
  ReminderChanges: reminders.reminderChangesSchema,
  ReminderDraft: reminders.reminderDraftSchema,
  ReminderSettings: reminders.shownRemindersSchema,
  TestReminder: reminders.testReminderSchema,
  InventoryCertificate: inventory.inventoryCertificateSchema,
  InventoryItem: inventory.inventoryItemSchema,
  ExpiryTimeline: inventory.timelineSchema,
  EntryCopy: entries.entryCopySchema,
  EntryImport: entries.entryImportSchema,
  EntryRenaming: entries.entryRenamingSchema,
  KeystoreEntry: entries.entrySchema,
  KeystoreEntrySummary: entries.entrySummarySchema,
  ImportedEntries: entries.importedSchema,
  CertreqKeyPair: entries.infKeyPairSchema,
  NewKeyPair: entries.newKeyPairSchema,
  NewSigningRequest: entries.newRequestSchema,
  EntryRenewal: entries.renewalSchema,
  RenewedEntry: entries.renewedSchema,
  CaReply: entries.replySchema,
  SigningRequest: entries.signingRequestSchema,
  TrustedImport: entries.trustedImportSchema,
  CertificatesExport: keystoreExports.certificatesExportSchema,
  KeyExport: keystoreExports.keyExportSchema,
  KeystoreExport: keystoreExports.storeExportSchema,
  NewKeystore: keystores.newStoreSchema,
  KeystoreChanges: keystores.storeChangesSchema,
  Keystore: keystores.storeSchema,
  KeystoreDifference: versions.differenceSchema,
  SavedKeystore: versions.savedSchema,
  KeystoreVersion: versions.versionSchema,
  NewSecret: secrets.newSecretSchema,
  NewSecretValue: secrets.newValueSchema,
  SecretRecipient: secrets.recipientSchema,
  SecretChanges: secrets.secretChangesSchema,
  Secret: secrets.secretSchema,
  CheckedConnection: tls.checkedConnectionSchema,
  ConnectionCheck: tls.connectionCheckSchema,
  TlsStatus: tls.tlsStatusSchema,
};
