CREATE TABLE "Host" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "connection" TEXT NOT NULL,
  "endpoint" TEXT NOT NULL,
  "hostKey" TEXT,
  "publicKey" TEXT NOT NULL,
  "sealedSecrets" BYTEA NOT NULL,
  "holdsKeys" BOOLEAN NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Host_nameKey_key" ON "Host" ("nameKey");
CREATE INDEX "Host_endpoint_idx" ON "Host" ("endpoint");

CREATE TABLE "Workflow" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "title" TEXT NOT NULL,
  "sealedSource" BYTEA NOT NULL,
  "sealedTriggers" BYTEA NOT NULL,
  "trusted" BOOLEAN NOT NULL,
  "version" INTEGER NOT NULL,
  "nextRunAt" TIMESTAMP(3),
  "watched" TEXT,
  "updatedAt" TIMESTAMP(3) NOT NULL,
  "updatedBy" TEXT,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Workflow_nameKey_key" ON "Workflow" ("nameKey");

CREATE TABLE "JobResource" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "sealedSource" BYTEA NOT NULL,
  "trusted" BOOLEAN NOT NULL,
  "version" INTEGER NOT NULL,
  "updatedAt" TIMESTAMP(3) NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "JobResource_nameKey_key" ON "JobResource" ("nameKey");

CREATE TABLE "JobFile" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "purpose" TEXT NOT NULL,
  "size" INTEGER NOT NULL,
  "sealedContent" BYTEA NOT NULL,
  "trusted" BOOLEAN NOT NULL,
  "updatedAt" TIMESTAMP(3) NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "JobFile_nameKey_key" ON "JobFile" ("nameKey");

CREATE TABLE "Deployment" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "hostId" TEXT NOT NULL REFERENCES "Host" ("id") ON DELETE RESTRICT,
  "keystoreId" TEXT NOT NULL REFERENCES "Keystore" ("id") ON DELETE RESTRICT,
  "bundleId" TEXT REFERENCES "Bundle" ("id") ON DELETE RESTRICT,
  "settings" TEXT NOT NULL,
  "sealedPassword" BYTEA,
  "approvedKeys" TEXT NOT NULL,
  "seenContent" TEXT NOT NULL,
  "renewalTriedAt" TIMESTAMP(3),
  "deployedSha256" TEXT,
  "deployedAt" TIMESTAMP(3),
  "servedSha256" TEXT,
  "checkedAt" TIMESTAMP(3),
  "checkFault" TEXT,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Deployment_nameKey_key" ON "Deployment" ("nameKey");
CREATE INDEX "Deployment_deployedSha256_idx" ON "Deployment" ("deployedSha256");

CREATE TABLE "Order" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "kind" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "workflowId" TEXT REFERENCES "Workflow" ("id") ON DELETE SET NULL,
  "deploymentId" TEXT REFERENCES "Deployment" ("id") ON DELETE SET NULL,
  "state" TEXT NOT NULL,
  "trigger" TEXT NOT NULL,
  "startedBy" TEXT,
  "notify" TEXT,
  "trusted" BOOLEAN NOT NULL,
  "sealedSource" BYTEA,
  "sealedProgress" BYTEA NOT NULL,
  "error" TEXT,
  "cancel" TEXT,
  "lease" TEXT,
  "leaseUntil" TIMESTAMP(3),
  "createdAt" TIMESTAMP(3) NOT NULL,
  "endedAt" TIMESTAMP(3),
  "search" TEXT NOT NULL
);
CREATE INDEX "Order_state_idx" ON "Order" ("state");
CREATE INDEX "Order_workflowId_id_idx" ON "Order" ("workflowId", "id");
CREATE INDEX "Order_deploymentId_id_idx" ON "Order" ("deploymentId", "id");

CREATE TABLE "OrderStep" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "orderId" TEXT NOT NULL REFERENCES "Order" ("id") ON DELETE CASCADE,
  "number" INTEGER NOT NULL,
  "position" TEXT NOT NULL,
  "job" TEXT NOT NULL,
  "state" TEXT NOT NULL,
  "startedAt" TIMESTAMP(3) NOT NULL,
  "endedAt" TIMESTAMP(3),
  "message" TEXT,
  "values" TEXT NOT NULL,
  "log" TEXT NOT NULL
);
CREATE UNIQUE INDEX "OrderStep_orderId_number_key" ON "OrderStep" ("orderId", "number");
