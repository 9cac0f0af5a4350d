ALTER TABLE "IdentityService" ADD COLUMN "sealedSecret" BLOB;
ALTER TABLE "IdentityService" ADD COLUMN "trustedCertificates" TEXT;
ALTER TABLE "Account" ADD COLUMN "blocked" BOOLEAN NOT NULL DEFAULT FALSE;

CREATE TABLE "RoleMapping" (
  "serviceId" TEXT NOT NULL REFERENCES "IdentityService" ("id") ON DELETE CASCADE,
  "group" TEXT NOT NULL,
  "roleId" TEXT NOT NULL REFERENCES "Role" ("id") ON DELETE RESTRICT,
  PRIMARY KEY ("serviceId", "group", "roleId")
);
CREATE INDEX "RoleMapping_roleId_idx" ON "RoleMapping" ("roleId");

CREATE TABLE "Proof" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "serviceId" TEXT NOT NULL REFERENCES "IdentityService" ("id") ON DELETE CASCADE,
  "realm" TEXT NOT NULL,
  "value" TEXT NOT NULL,
  "label" TEXT NOT NULL,
  "groups" TEXT NOT NULL,
  "membershipId" TEXT REFERENCES "Membership" ("id") ON DELETE CASCADE,
  "registrationId" TEXT REFERENCES "Registration" ("id") ON DELETE CASCADE,
  "createdAt" DATETIME NOT NULL,
  "lastUsedAt" DATETIME
);
CREATE UNIQUE INDEX "Proof_serviceId_realm_value_key" ON "Proof" ("serviceId", "realm", "value");
CREATE UNIQUE INDEX "Proof_registrationId_key" ON "Proof" ("registrationId");
CREATE INDEX "Proof_membershipId_idx" ON "Proof" ("membershipId");

ALTER TABLE "SessionStep" ADD COLUMN "proofId" TEXT REFERENCES "Proof" ("id") ON DELETE CASCADE;
CREATE INDEX "SessionStep_proofId_idx" ON "SessionStep" ("proofId");

CREATE TABLE "ApiToken" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "tokenHash" TEXT NOT NULL,
  "accountId" TEXT NOT NULL REFERENCES "Account" ("id") ON DELETE CASCADE,
  "name" TEXT NOT NULL,
  "scopes" TEXT NOT NULL,
  "loginRules" TEXT NOT NULL,
  "membershipIds" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "expiresAt" DATETIME NOT NULL,
  "lastUsedAt" DATETIME,
  "lastAddress" TEXT,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "ApiToken_tokenHash_key" ON "ApiToken" ("tokenHash");
CREATE INDEX "ApiToken_accountId_idx" ON "ApiToken" ("accountId");

ALTER TABLE "Invitation" ADD COLUMN "apiTokenId" TEXT REFERENCES "ApiToken" ("id") ON DELETE CASCADE;

CREATE TABLE "BlockedName" (
  "nameKey" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "reason" TEXT NOT NULL,
  "blockedBy" TEXT,
  "createdAt" DATETIME NOT NULL,
  "search" TEXT NOT NULL
);

CREATE TABLE "LoginEvent" (
  "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "at" DATETIME NOT NULL,
  "day" INTEGER NOT NULL,
  "succeeded" BOOLEAN NOT NULL,
  "account" TEXT,
  "nameKey" TEXT,
  "services" TEXT NOT NULL,
  "reason" TEXT,
  "address" TEXT,
  "userAgent" TEXT,
  "burst" TEXT,
  "count" INTEGER NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "LoginEvent_burst_key" ON "LoginEvent" ("burst");
CREATE INDEX "LoginEvent_day_succeeded_count_idx" ON "LoginEvent" ("day", "succeeded", "count");
CREATE INDEX "LoginEvent_nameKey_id_idx" ON "LoginEvent" ("nameKey", "id");
CREATE INDEX "LoginEvent_succeeded_id_idx" ON "LoginEvent" ("succeeded", "id");

CREATE TABLE "Throttle" (
  "key" TEXT NOT NULL PRIMARY KEY,
  "failures" INTEGER NOT NULL,
  "lastAt" DATETIME NOT NULL
);
