CREATE TABLE "Application" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "type" TEXT NOT NULL,
  "clientId" TEXT NOT NULL,
  "secretHash" TEXT,
  "disabled" BOOLEAN NOT NULL,
  "serviceId" TEXT REFERENCES "IdentityService" ("id") ON DELETE RESTRICT,
  "url" TEXT NOT NULL,
  "settings" TEXT NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Application_nameKey_key" ON "Application" ("nameKey");
CREATE UNIQUE INDEX "Application_clientId_key" ON "Application" ("clientId");

CREATE TABLE "ApplicationRole" (
  "applicationId" TEXT NOT NULL REFERENCES "Application" ("id") ON DELETE CASCADE,
  "roleId" TEXT NOT NULL REFERENCES "Role" ("id") ON DELETE CASCADE,
  PRIMARY KEY ("applicationId", "roleId")
);
CREATE INDEX "ApplicationRole_roleId_idx" ON "ApplicationRole" ("roleId");

CREATE TABLE "Visit" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "sessionId" TEXT NOT NULL REFERENCES "Session" ("id") ON DELETE CASCADE,
  "applicationId" TEXT NOT NULL REFERENCES "Application" ("id") ON DELETE CASCADE
);
CREATE INDEX "Visit_sessionId_idx" ON "Visit" ("sessionId");
CREATE INDEX "Visit_applicationId_idx" ON "Visit" ("applicationId");

CREATE TABLE "VisitToken" (
  "tokenHash" TEXT NOT NULL PRIMARY KEY,
  "kind" TEXT NOT NULL,
  "visitId" TEXT NOT NULL REFERENCES "Visit" ("id") ON DELETE CASCADE,
  "payload" TEXT NOT NULL,
  "expiresAt" TIMESTAMP(3) NOT NULL,
  "consumedAt" TIMESTAMP(3)
);
CREATE INDEX "VisitToken_visitId_idx" ON "VisitToken" ("visitId");
CREATE INDEX "VisitToken_expiresAt_idx" ON "VisitToken" ("expiresAt");

CREATE TABLE "SigningKey" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "sealedKey" BYTEA NOT NULL,
  "signsFrom" TIMESTAMP(3) NOT NULL
);
