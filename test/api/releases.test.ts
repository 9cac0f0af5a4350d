import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readConfig } from "@/lib/core/config";
import { shippedMigrations } from "@/lib/core/database/migrations";
import { sealedColumns } from "@/lib/core/master-key/sealed-values";
import { readCrl } from "@/lib/formats/x509/crl";
import { breaksBetween, describeInterface } from "../releases/describe-interface";
import { keysListedAt, rowsOf, secretsOf } from "../releases/inspect-portal";
import { newestRelease, releases } from "../releases/releases";
import { ok } from "../support/person";
import { newDatabase } from "../support/portal";

/** On SQLite the very file that the release wrote; on PostgreSQL its backup, from the release's schema onwards. */
async function databaseOf(release) {
  if (process.env.TEST_DIALECT === "postgresql") return release.restore();
  const env = await newDatabase();
  writeFileSync(`${env.KEYSTEAD_DATA}/keystead.db`, gunzipSync(readFileSync(release.file("keystead.db.gz"))));
  writeFileSync(`${env.KEYSTEAD_DATA}/master.key`, release.facts.masterKey);
  return env;
}

describe.each(releases)("what release $version stored", (release) => {
  const { facts } = release;
  let portal, stored;
  beforeAll(async () => {
    const env = await databaseOf(release);
    stored = await rowsOf(readConfig(env));
    portal = await release.serve(env);
    await ok(portal.admin.signIn());
  });
  afterAll(() => portal.dispose());

  test("has a record in every table", () => {
    // A restored backup also has the tables of later migrations.
    const listed = readFileSync(release.file("interface.txt"), "utf8");
    const later = shippedMigrations("sqlite").filter(
      ({ name }) => !listed.includes(`migration sqlite ${name}:`),
    );
    const tables = Object.keys(stored).filter(
      (table) => !later.some(({ sql }) => sql.includes(`CREATE TABLE "${table}"`)),
    );
    expect(tables.length).toBeGreaterThan(45);
    expect(tables.filter((table) => stored[table].length === 0)).toEqual([]);
  });

  test("signs in with a key, a password and an API token", async () => {
    expect(await ok(portal.admin.get("/me"))).toMatchObject({ account: "admin", roles: ["admin"] });
    expect((await ok(portal.admin.get("/accounts/operator"))).lastSignInAt < facts.madeAt).toBe(true);
    const operator = portal.person("operator");
    await ok(operator.signInWith(facts.password));
    expect((await ok(operator.get("/me"))).roles).toEqual(["Дежурные"]);
    const bearer = { authorization: `Bearer ${facts.token}` };
    await ok(portal.person("script").request("GET", "/audit", undefined, bearer));
  });

  test("opens each sealed value to what it was", async () => {
    expect(await secretsOf(portal.ctx)).toMatchObject(facts.secrets);
  });

  test("shows all that it showed", async () => {
    expect(Object.keys(facts.listed).length).toBeGreaterThan(80);
    for (const [address, keys] of Object.entries(facts.listed))
      expect(await keysListedAt(portal.admin, address), address).toEqual(expect.arrayContaining(keys));
  });

  test("has an audit log that verifies, and a CRL that still lists what was revoked", async () => {
    expect(await ok(portal.admin.get("/audit/verification"))).toMatchObject({ intact: true });
    const crl = await (await fetch(`${portal.address}/pki/issuing/crl`)).arrayBuffer();
    expect(readCrl(Buffer.from(crl)).revoked).toMatchObject([{ serial: facts.revokedSerial }]);
  });

  test("sends a waiting mail through its only connection when asked", async () => {
    expect((await ok(portal.admin.get("/mail-connections/spare"))).default).toBe(true);
    const [{ id }] = (await ok(portal.admin.get("/outbox?state=waiting&q=newcomer@"))).items;
    await ok(portal.admin.post(`/outbox/${id}/retry`));
    await portal.smtp.take("newcomer@example.org");
  });

  test("keeps its services' templates as HTML, and sends them without the layout", async () => {
    const { mail } = await portal.ctx.db.read.identityService.findFirst({ where: { name: "passkeys" } });
    const { confirmation, adminNotice, approved } = JSON.parse(mail);
    await ok(portal.admin.patch("/identity-services/passkeys", { mail: { priority: "low" } }));
    expect((await ok(portal.admin.get("/identity-services/passkeys"))).mail).toMatchObject({
      confirmation: { ...confirmation, bodyFormat: "html" },
      adminNotice: { ...adminNotice, bodyFormat: "html" },
      approved: { ...approved, bodyFormat: "html" },
    });
    await ok(portal.person("latecomer").register({ service: "passkeys" }));
    const { subject, html, text } = await portal.smtp.take("latecomer@example.org");
    const link = /http\S+\?token=[\w-]+/.exec(text)[0];
    const values = {
      ACCOUNT_NAME: "latecomer",
      FIDO_IDENTITY_SERVICE: "passkeys",
      REGISTRATION_VERIFY_LINK: link,
    };
    expect(subject).toBe(confirmation.subject);
    expect(html).toBe(confirmation.body.replace(/\$\{(\w+)\}/g, (_, name) => values[name]));
  });

  test("comes with every route, field, flag and migration that the release had", () => {
    const released = readFileSync(release.file("interface.txt"), "utf8");
    expect(breaksBetween(released, describeInterface(portal.ctx))).toEqual([]);
  });
});

test("the newest release has a value in every sealed column", () => {
  const filled = Object.keys(newestRelease.facts.secrets).map((place) => place.split(":")[0]);
  expect(sealedColumns.filter((column) => !filled.includes(column))).toEqual([]);
});

test.each([
  ["a route is gone", "GET /a: 200", "", ["GET /a is gone"]],
  [
    "a choice is gone",
    "GET /a query.b: string =c =d",
    "GET /a query.b: string =c",
    ["GET /a query.b lost =d"],
  ],
  [
    "an answer may lack a field",
    "GET /a answer.b: always",
    "GET /a answer.b",
    ["GET /a answer.b lost always"],
  ],
  ["a flag must be given", "k\nk --a: value", "k\nk --a: value required", ["k --a is now required"]],
  [
    "a new field must be given",
    "PUT /a",
    "PUT /a\nPUT /a body.b: required",
    ["PUT /a body.b is now required"],
  ],
  [
    "a new nested field must be given",
    "PUT /a body.b[]",
    "PUT /a body.b[]\nPUT /a body.b[].c: required",
    ["PUT /a body.b[].c is now required"],
  ],
  ["a field becomes optional", "PUT /a\nPUT /a body.b: required", "PUT /a\nPUT /a body.b", []],
  ["a new route needs a field", "", "PUT /a\nPUT /a body.b: required", []],
  ["a new optional object needs a field", "PUT /a", "PUT /a\nPUT /a body.b\nPUT /a body.b.c: required", []],
])("the breaks when %s", (_, released, now, breaks) => {
  expect(breaksBetween(released, now)).toEqual(breaks);
});
