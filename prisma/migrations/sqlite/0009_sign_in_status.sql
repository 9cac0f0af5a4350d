ALTER TABLE "Account" ADD COLUMN "lastSignInAt" DATETIME;
-- The || keeps the planner on the index of actors.
UPDATE "Account" SET "lastSignInAt" = (
  SELECT max(e."at") FROM "AuditEvent" e
  WHERE e."actor" = "Account"."name" AND e."action" || '' = 'login.succeeded' AND e."at" >= "Account"."createdAt"
);

ALTER TABLE "SessionStep" ADD COLUMN "userVerified" BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE "SessionStep" ADD COLUMN "deviceBound" BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE "SessionStep" SET "deviceBound" = TRUE
WHERE "credentialId" IN (SELECT "id" FROM "Credential" WHERE NOT "backupEligible");

ALTER TABLE "Credential" ADD COLUMN "hasVerified" BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE "Credential" SET "hasVerified" = TRUE WHERE "membershipId" IN (
  SELECT m."id" FROM "Membership" m JOIN "IdentityService" s ON s."id" = m."serviceId"
  WHERE s."settings" LIKE '%"userVerification":"required"%'
);

ALTER TABLE "IdentityService" ADD COLUMN "trustGrantor" TEXT;

-- Nothing recorded which issuer a certificate came from, so those wait for their next sign-in.
ALTER TABLE "Proof" ADD COLUMN "evidence" TEXT;
UPDATE "Proof" SET "evidence" = '{}'
WHERE "serviceId" IN (SELECT "id" FROM "IdentityService" WHERE "type" <> 'certificate');

-- Mails that have waited may be weeks old, so they are left for someone to send or delete.
ALTER TABLE "MailConnection" ADD COLUMN "isDefault" BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE "MailConnection" SET "isDefault" = TRUE
WHERE "id" = (SELECT "id" FROM "MailConnection" ORDER BY "nameKey" = 'emaildefault' DESC, "id" LIMIT 1);
