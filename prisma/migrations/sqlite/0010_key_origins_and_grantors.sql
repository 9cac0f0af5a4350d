-- How each key came to its entry, worked out from the store's history. What that does not show stays 'unknown'.
ALTER TABLE "KeystoreEntry" ADD COLUMN "keyOrigin" TEXT;
ALTER TABLE "KeystoreEntry" ADD COLUMN "succeeds" TEXT;

UPDATE "KeystoreEntry" SET "keyOrigin" = COALESCE((
  SELECT CASE
    WHEN v."summary" LIKE 'Copied %' THEN 'copied'
    WHEN v."summary" LIKE 'Imported %' THEN 'uploaded'
    WHEN v."summary" LIKE 'Generated %' OR v."summary" LIKE 'Renewed %' OR v."summary" LIKE 'Certified %'
      OR v."summary" LIKE 'Created with %' OR v."summary" LIKE 'The bundle changed: %' THEN 'generated'
  END
  FROM "KeystoreVersion" v
  WHERE v."keystoreId" = "KeystoreEntry"."keystoreId"
    AND v."number" = (SELECT MIN(o."addedIn") FROM "KeystoreEntry" o WHERE o."keyId" = "KeystoreEntry"."keyId")
), 'unknown')
WHERE "keyId" IS NOT NULL;

UPDATE "KeystoreEntry" SET "succeeds" = (
  SELECT SUBSTR(v."summary", 29, LENGTH(v."summary") - 29)
  FROM "KeystoreEntry" o JOIN "KeystoreVersion" v ON v."keystoreId" = o."keystoreId" AND v."number" = o."addedIn"
  WHERE o."keyId" = "KeystoreEntry"."keyId" AND o."alias" = "KeystoreEntry"."alias"
    AND v."summary" LIKE 'Generated a key to succeed "%"'
)
WHERE "keyOrigin" = 'generated';

UPDATE "KeystoreEntry" SET "keyOrigin" = 'restored'
WHERE EXISTS (
  SELECT 1
  FROM "KeystoreEntry" o JOIN "KeystoreVersion" v ON v."keystoreId" = o."keystoreId" AND v."number" = o."addedIn"
  WHERE o."keyId" = "KeystoreEntry"."keyId" AND o."addedIn" <= "KeystoreEntry"."addedIn"
    AND v."summary" LIKE 'Restored %'
    AND NOT EXISTS (
      SELECT 1 FROM "KeystoreEntry" p
      WHERE p."keyId" = o."keyId" AND p."alias" = o."alias" AND p."removedIn" = o."addedIn"
    )
);

UPDATE "KeystoreEntry" SET "keyOrigin" = 'renamed'
WHERE EXISTS (
  SELECT 1 FROM "KeystoreEntry" o
  WHERE o."keyId" = "KeystoreEntry"."keyId" AND o."addedIn" < "KeystoreEntry"."addedIn"
    AND o."alias" <> "KeystoreEntry"."alias" AND COALESCE(o."succeeds", '') <> "KeystoreEntry"."alias"
);

-- Who gave each stored power. Earlier rows have nobody, and keep working.
ALTER TABLE "AcmeBinding" ADD COLUMN "grantor" TEXT;
ALTER TABLE "Deployment" ADD COLUMN "grantor" TEXT;
ALTER TABLE "Deployment" ADD COLUMN "hostGrantor" TEXT;
ALTER TABLE "JobFile" ADD COLUMN "grantor" TEXT;
ALTER TABLE "JobResource" ADD COLUMN "grantor" TEXT;
ALTER TABLE "Workflow" ADD COLUMN "grantor" TEXT;
ALTER TABLE "Workflow" ADD COLUMN "triggersGrantor" TEXT;
ALTER TABLE "Workflow" ADD COLUMN "variablesGrantor" TEXT;
ALTER TABLE "Order" ADD COLUMN "grantors" TEXT NOT NULL DEFAULT '[]';

ALTER TABLE "Deployment" ADD COLUMN "deliveredKeys" TEXT NOT NULL DEFAULT '[]';
ALTER TABLE "Deployment" ADD COLUMN "replaceKey" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Host" ADD COLUMN "formerHostKeys" TEXT NOT NULL DEFAULT '[]';
ALTER TABLE "Host" ADD COLUMN "redirectedAt" DATETIME;
