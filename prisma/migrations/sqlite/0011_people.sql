ALTER TABLE "Account" ADD COLUMN "displayName" TEXT;
ALTER TABLE "Account" ADD COLUMN "emailChangedAt" DATETIME;
ALTER TABLE "Account" ADD COLUMN "emailChangedBy" TEXT;
ALTER TABLE "Account" ADD COLUMN "emailVerifiedAt" DATETIME;
ALTER TABLE "Account" ADD COLUMN "emailMarkedBy" TEXT;
ALTER TABLE "Invitation" ADD COLUMN "displayName" TEXT;
ALTER TABLE "Registration" ADD COLUMN "recovery" BOOLEAN NOT NULL DEFAULT FALSE;

CREATE TABLE "AccountLink" (
  "tokenHash" TEXT NOT NULL PRIMARY KEY,
  "purpose" TEXT NOT NULL,
  "accountId" TEXT NOT NULL REFERENCES "Account" ("id") ON DELETE CASCADE,
  "email" TEXT NOT NULL,
  "emailKey" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "expiresAt" DATETIME NOT NULL,
  "spent" BOOLEAN NOT NULL
);
CREATE INDEX "AccountLink_accountId_idx" ON "AccountLink" ("accountId");
CREATE INDEX "AccountLink_emailKey_idx" ON "AccountLink" ("emailKey");
