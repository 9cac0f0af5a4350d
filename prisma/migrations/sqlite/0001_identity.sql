CREATE TABLE "Setting" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "value" TEXT NOT NULL
);

CREATE TABLE "AuditEvent" (
  "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "at" DATETIME NOT NULL,
  "source" TEXT NOT NULL,
  "actor" TEXT,
  "address" TEXT,
  "action" TEXT NOT NULL,
  "target" TEXT,
  "details" TEXT NOT NULL,
  "search" TEXT NOT NULL
);
CREATE INDEX "AuditEvent_at_idx" ON "AuditEvent" ("at");
CREATE INDEX "AuditEvent_action_id_idx" ON "AuditEvent" ("action", "id");
CREATE INDEX "AuditEvent_actor_id_idx" ON "AuditEvent" ("actor", "id");

CREATE TABLE "FollowUp" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "kind" TEXT NOT NULL,
  "state" TEXT NOT NULL,
  "attempts" INTEGER NOT NULL,
  "dueAt" DATETIME NOT NULL,
  "lease" TEXT,
  "lastError" TEXT,
  "finishedAt" DATETIME
);
CREATE INDEX "FollowUp_state_dueAt_idx" ON "FollowUp" ("state", "dueAt");

CREATE TABLE "MailConnection" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "host" TEXT NOT NULL,
  "port" INTEGER NOT NULL,
  "tls" TEXT NOT NULL,
  "caCertificate" TEXT,
  "user" TEXT,
  "sealedPassword" BLOB,
  "senderAddress" TEXT NOT NULL,
  "senderName" TEXT NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "MailConnection_nameKey_key" ON "MailConnection" ("nameKey");

CREATE TABLE "Mail" (
  "id" TEXT NOT NULL PRIMARY KEY REFERENCES "FollowUp" ("id") ON DELETE CASCADE,
  "createdAt" DATETIME NOT NULL,
  "purpose" TEXT NOT NULL,
  "connection" TEXT NOT NULL,
  "connectionKey" TEXT NOT NULL,
  "recipients" TEXT NOT NULL,
  "subject" TEXT NOT NULL,
  "sealedMessage" BLOB,
  "readerRules" TEXT NOT NULL,
  "search" TEXT NOT NULL
);

CREATE TABLE "IdentityService" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "type" TEXT NOT NULL,
  "ordering" INTEGER NOT NULL,
  "required" BOOLEAN NOT NULL,
  "disabled" BOOLEAN NOT NULL,
  "secondFactor" BOOLEAN NOT NULL,
  "secondFactorServiceId" TEXT REFERENCES "IdentityService" ("id") ON DELETE RESTRICT,
  "settings" TEXT NOT NULL,
  "mail" TEXT NOT NULL
);
CREATE UNIQUE INDEX "IdentityService_nameKey_key" ON "IdentityService" ("nameKey");

CREATE TABLE "Account" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "email" TEXT,
  "emailVerified" BOOLEAN NOT NULL,
  "disabled" BOOLEAN NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Account_nameKey_key" ON "Account" ("nameKey");

CREATE TABLE "Membership" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "accountId" TEXT NOT NULL REFERENCES "Account" ("id") ON DELETE CASCADE,
  "serviceId" TEXT NOT NULL REFERENCES "IdentityService" ("id") ON DELETE CASCADE,
  "userHandle" TEXT NOT NULL
);
CREATE INDEX "Membership_serviceId_userHandle_idx" ON "Membership" ("serviceId", "userHandle");
CREATE UNIQUE INDEX "Membership_accountId_serviceId_key" ON "Membership" ("accountId", "serviceId");

CREATE TABLE "Role" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "description" TEXT NOT NULL,
  "builtIn" BOOLEAN NOT NULL,
  "rules" TEXT NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Role_nameKey_key" ON "Role" ("nameKey");

CREATE TABLE "MembershipRole" (
  "membershipId" TEXT NOT NULL REFERENCES "Membership" ("id") ON DELETE CASCADE,
  "roleId" TEXT NOT NULL REFERENCES "Role" ("id") ON DELETE RESTRICT,
  PRIMARY KEY ("membershipId", "roleId")
);
CREATE INDEX "MembershipRole_roleId_idx" ON "MembershipRole" ("roleId");

CREATE TABLE "Registration" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "serviceId" TEXT NOT NULL REFERENCES "IdentityService" ("id") ON DELETE CASCADE,
  "accountName" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "accountId" TEXT REFERENCES "Account" ("id") ON DELETE CASCADE,
  "email" TEXT,
  "emailVerified" BOOLEAN NOT NULL,
  "status" TEXT NOT NULL,
  "tokenHash" TEXT,
  "createdAt" DATETIME NOT NULL,
  "expiresAt" DATETIME NOT NULL,
  "deferredUntil" DATETIME,
  "decidedAt" DATETIME,
  "decidedBy" TEXT,
  "reason" TEXT,
  "address" TEXT,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Registration_tokenHash_key" ON "Registration" ("tokenHash");
CREATE INDEX "Registration_status_id_idx" ON "Registration" ("status", "id");
CREATE INDEX "Registration_nameKey_idx" ON "Registration" ("nameKey");
CREATE INDEX "Registration_accountId_idx" ON "Registration" ("accountId");

CREATE TABLE "Credential" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "credentialId" TEXT NOT NULL,
  "membershipId" TEXT REFERENCES "Membership" ("id") ON DELETE CASCADE,
  "registrationId" TEXT REFERENCES "Registration" ("id") ON DELETE CASCADE,
  "name" TEXT NOT NULL,
  "rpId" TEXT NOT NULL,
  "userHandle" TEXT NOT NULL,
  "publicKey" BLOB NOT NULL,
  "counter" BIGINT NOT NULL,
  "transports" TEXT NOT NULL,
  "aaguid" TEXT NOT NULL,
  "backupEligible" BOOLEAN NOT NULL,
  "backedUp" BOOLEAN NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "lastUsedAt" DATETIME
);
CREATE UNIQUE INDEX "Credential_credentialId_key" ON "Credential" ("credentialId");
CREATE UNIQUE INDEX "Credential_registrationId_key" ON "Credential" ("registrationId");
CREATE INDEX "Credential_membershipId_idx" ON "Credential" ("membershipId");

CREATE TABLE "Invitation" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "source" TEXT NOT NULL,
  "tokenHash" TEXT NOT NULL,
  "mailedTokenHash" TEXT,
  "accountName" TEXT,
  "nameKey" TEXT,
  "accountId" TEXT REFERENCES "Account" ("id") ON DELETE CASCADE,
  "serviceId" TEXT REFERENCES "IdentityService" ("id") ON DELETE CASCADE,
  "email" TEXT,
  "roleIds" TEXT NOT NULL,
  "senderId" TEXT REFERENCES "Account" ("id") ON DELETE CASCADE,
  "senderRules" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "expiresAt" DATETIME NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Invitation_tokenHash_key" ON "Invitation" ("tokenHash");
CREATE UNIQUE INDEX "Invitation_mailedTokenHash_key" ON "Invitation" ("mailedTokenHash");
CREATE INDEX "Invitation_accountId_idx" ON "Invitation" ("accountId");
CREATE INDEX "Invitation_senderId_idx" ON "Invitation" ("senderId");

CREATE TABLE "Session" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "tokenHash" TEXT NOT NULL,
  "accountId" TEXT NOT NULL REFERENCES "Account" ("id") ON DELETE CASCADE,
  "signedInAt" DATETIME NOT NULL,
  "lastSeenAt" DATETIME NOT NULL,
  "address" TEXT,
  "userAgent" TEXT
);
CREATE UNIQUE INDEX "Session_tokenHash_key" ON "Session" ("tokenHash");
CREATE INDEX "Session_accountId_idx" ON "Session" ("accountId");

CREATE TABLE "SessionStep" (
  "sessionId" TEXT NOT NULL REFERENCES "Session" ("id") ON DELETE CASCADE,
  "membershipId" TEXT NOT NULL REFERENCES "Membership" ("id") ON DELETE CASCADE,
  "credentialId" TEXT REFERENCES "Credential" ("id") ON DELETE CASCADE,
  "givesRoles" BOOLEAN NOT NULL,
  PRIMARY KEY ("sessionId", "membershipId")
);
CREATE INDEX "SessionStep_membershipId_idx" ON "SessionStep" ("membershipId");
CREATE INDEX "SessionStep_credentialId_idx" ON "SessionStep" ("credentialId");

CREATE TABLE "SpentTicket" (
  "nonce" TEXT NOT NULL PRIMARY KEY,
  "expiresAt" DATETIME NOT NULL
);
