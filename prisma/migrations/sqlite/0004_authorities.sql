CREATE TABLE "Authority" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "parentId" TEXT REFERENCES "Authority" ("id") ON DELETE RESTRICT,
  "sha256" TEXT REFERENCES "Certificate" ("sha256") ON DELETE RESTRICT,
  "chain" TEXT NOT NULL,
  "request" TEXT,
  "keySha256" TEXT NOT NULL,
  "sealedKey" BLOB,
  "keyCopiedAt" DATETIME,
  "crlDays" INTEGER NOT NULL,
  "revision" INTEGER NOT NULL,
  "acme" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Authority_nameKey_key" ON "Authority" ("nameKey");
CREATE UNIQUE INDEX "Authority_keySha256_key" ON "Authority" ("keySha256");

CREATE TABLE "AuthorityCrl" (
  "authorityId" TEXT NOT NULL PRIMARY KEY REFERENCES "Authority" ("id") ON DELETE CASCADE,
  "number" TEXT NOT NULL,
  "revision" INTEGER NOT NULL,
  "thisUpdate" DATETIME NOT NULL,
  "nextUpdate" DATETIME NOT NULL,
  "der" BLOB NOT NULL
);

CREATE TABLE "IssuedCertificate" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "authorityId" TEXT NOT NULL REFERENCES "Authority" ("id") ON DELETE CASCADE,
  "serial" TEXT NOT NULL,
  "sha256" TEXT REFERENCES "Certificate" ("sha256") ON DELETE RESTRICT,
  "keySha256" TEXT,
  "notAfter" DATETIME,
  "profile" TEXT,
  "issuerRules" TEXT,
  "issuedBy" TEXT,
  "acmeAccountId" TEXT,
  "renewedAs" TEXT,
  "revokedAt" DATETIME,
  "reason" TEXT
);
CREATE UNIQUE INDEX "IssuedCertificate_authorityId_serial_key" ON "IssuedCertificate" ("authorityId", "serial");
CREATE INDEX "IssuedCertificate_authorityId_id_idx" ON "IssuedCertificate" ("authorityId", "id");
CREATE INDEX "IssuedCertificate_authorityId_revokedAt_serial_idx" ON "IssuedCertificate" ("authorityId", "revokedAt", "serial");
CREATE INDEX "IssuedCertificate_sha256_idx" ON "IssuedCertificate" ("sha256");
CREATE INDEX "IssuedCertificate_keySha256_reason_idx" ON "IssuedCertificate" ("keySha256", "reason");

CREATE TABLE "CertificateProfile" (
  "nameKey" TEXT NOT NULL PRIMARY KEY,
  "settings" TEXT NOT NULL
);

CREATE TABLE "AcmeAccount" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "authorityId" TEXT NOT NULL REFERENCES "Authority" ("id") ON DELETE CASCADE,
  "thumbprint" TEXT NOT NULL,
  "jwk" TEXT NOT NULL,
  "contact" TEXT NOT NULL,
  "status" TEXT NOT NULL,
  "binding" TEXT,
  "createdAt" DATETIME NOT NULL,
  "lastOrderAt" DATETIME,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "AcmeAccount_authorityId_thumbprint_key" ON "AcmeAccount" ("authorityId", "thumbprint");

CREATE TABLE "AcmeBinding" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "authorityId" TEXT NOT NULL REFERENCES "Authority" ("id") ON DELETE CASCADE,
  "label" TEXT NOT NULL,
  "sealedKey" BLOB NOT NULL,
  "createdAt" DATETIME NOT NULL
);

CREATE TABLE "AcmeOrder" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "accountId" TEXT NOT NULL REFERENCES "AcmeAccount" ("id") ON DELETE CASCADE,
  "names" TEXT NOT NULL,
  "expiresAt" DATETIME NOT NULL,
  "serial" TEXT
);
CREATE INDEX "AcmeOrder_accountId_idx" ON "AcmeOrder" ("accountId");

CREATE TABLE "AcmeAuthorization" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "orderId" TEXT NOT NULL REFERENCES "AcmeOrder" ("id") ON DELETE CASCADE,
  "name" TEXT NOT NULL,
  "token" TEXT NOT NULL,
  "status" TEXT NOT NULL,
  "challenge" TEXT,
  "decidedAt" DATETIME,
  "problem" TEXT
);
CREATE INDEX "AcmeAuthorization_orderId_idx" ON "AcmeAuthorization" ("orderId");

CREATE TABLE "AcmeNonce" (
  "nonce" TEXT NOT NULL PRIMARY KEY,
  "expiresAt" DATETIME NOT NULL
);

CREATE TABLE "Bundle" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "keystoreId" TEXT NOT NULL REFERENCES "Keystore" ("id") ON DELETE RESTRICT,
  "plan" TEXT NOT NULL,
  "sealedSecrets" BLOB NOT NULL,
  "updatedAt" DATETIME NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Bundle_nameKey_key" ON "Bundle" ("nameKey");
CREATE UNIQUE INDEX "Bundle_keystoreId_key" ON "Bundle" ("keystoreId");
