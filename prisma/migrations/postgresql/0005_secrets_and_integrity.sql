CREATE TABLE "Secret" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "description" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "value" TEXT NOT NULL,
  "recipientDer" BYTEA NOT NULL,
  "recipientSha256" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "encryptedAt" TIMESTAMP(3) NOT NULL,
  "encryptedBy" TEXT,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Secret_nameKey_key" ON "Secret" ("nameKey");
CREATE INDEX "Secret_recipientSha256_idx" ON "Secret" ("recipientSha256");

CREATE TABLE "Baseline" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "description" TEXT NOT NULL,
  "everyHours" INTEGER,
  "notify" TEXT NOT NULL,
  "connection" TEXT NOT NULL,
  "certificateDer" BYTEA NOT NULL,
  "registrySha256" TEXT NOT NULL,
  "algorithm" TEXT NOT NULL,
  "files" INTEGER NOT NULL,
  "exclusions" TEXT NOT NULL,
  "signedAt" TIMESTAMP(3) NOT NULL,
  "result" TEXT NOT NULL,
  "news" TEXT,
  "checkedAt" TIMESTAMP(3),
  "dueAt" TIMESTAMP(3),
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Baseline_nameKey_key" ON "Baseline" ("nameKey");
CREATE INDEX "Baseline_dueAt_idx" ON "Baseline" ("dueAt");

CREATE TABLE "BaselineRegistry" (
  "baselineId" TEXT NOT NULL PRIMARY KEY REFERENCES "Baseline" ("id") ON DELETE CASCADE,
  "content" BYTEA NOT NULL
);

CREATE TABLE "BaselineReport" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "baselineId" TEXT NOT NULL REFERENCES "Baseline" ("id") ON DELETE CASCADE,
  "at" TIMESTAMP(3) NOT NULL,
  "result" TEXT NOT NULL,
  "host" TEXT,
  "reporter" TEXT,
  "files" INTEGER,
  "created" INTEGER NOT NULL,
  "altered" INTEGER NOT NULL,
  "deleted" INTEGER NOT NULL,
  "unreadable" INTEGER NOT NULL,
  "failure" TEXT,
  "details" TEXT NOT NULL,
  "search" TEXT NOT NULL
);
CREATE INDEX "BaselineReport_baselineId_id_idx" ON "BaselineReport" ("baselineId", "id");
