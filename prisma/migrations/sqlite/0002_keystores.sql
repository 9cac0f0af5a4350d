CREATE TABLE "Keystore" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "nameKey" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "description" TEXT NOT NULL,
  "format" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "updatedAt" DATETIME NOT NULL,
  "search" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Keystore_nameKey_key" ON "Keystore" ("nameKey");

CREATE TABLE "KeystoreVersion" (
  "keystoreId" TEXT NOT NULL REFERENCES "Keystore" ("id") ON DELETE CASCADE,
  "number" INTEGER NOT NULL,
  "at" DATETIME NOT NULL,
  "actor" TEXT,
  "summary" TEXT NOT NULL,
  "search" TEXT NOT NULL,
  PRIMARY KEY ("keystoreId", "number")
);

CREATE TABLE "KeystoreKey" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "keystoreId" TEXT NOT NULL REFERENCES "Keystore" ("id") ON DELETE CASCADE,
  "sealedKey" BLOB NOT NULL,
  "spki" BLOB,
  "secretAlgorithm" TEXT
);
CREATE INDEX "KeystoreKey_keystoreId_idx" ON "KeystoreKey" ("keystoreId");

CREATE TABLE "KeystoreEntry" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "keystoreId" TEXT NOT NULL REFERENCES "Keystore" ("id") ON DELETE CASCADE,
  "addedIn" INTEGER NOT NULL,
  "removedIn" INTEGER,
  "alias" TEXT NOT NULL,
  "type" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL,
  "keyId" TEXT REFERENCES "KeystoreKey" ("id") ON DELETE CASCADE,
  "search" TEXT NOT NULL
);
CREATE INDEX "KeystoreEntry_keystoreId_removedIn_idx" ON "KeystoreEntry" ("keystoreId", "removedIn");
CREATE INDEX "KeystoreEntry_keyId_idx" ON "KeystoreEntry" ("keyId");

CREATE TABLE "Certificate" (
  "sha256" TEXT NOT NULL PRIMARY KEY,
  "der" BLOB NOT NULL,
  "notAfter" DATETIME NOT NULL,
  "remindedDays" INTEGER,
  "search" TEXT NOT NULL
);
CREATE INDEX "Certificate_notAfter_sha256_idx" ON "Certificate" ("notAfter", "sha256");

CREATE TABLE "ChainLink" (
  "entryId" TEXT NOT NULL REFERENCES "KeystoreEntry" ("id") ON DELETE CASCADE,
  "position" INTEGER NOT NULL,
  "sha256" TEXT NOT NULL REFERENCES "Certificate" ("sha256") ON DELETE RESTRICT,
  PRIMARY KEY ("entryId", "position")
);
CREATE INDEX "ChainLink_sha256_idx" ON "ChainLink" ("sha256");
