import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Readable } from "node:stream";
import { gunzipSync, gzipSync } from "node:zlib";
import { Decrypter, Encrypter, generateIdentity } from "age-encryption";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { HOUR } from "@/lib/core/clock";
import { readConfig } from "@/lib/core/config";
import { openDatabase } from "@/lib/core/database/open-database";
import { crlNumberOf, readCrl } from "@/lib/formats/x509/crl";
import { checkBackup } from "@/lib/operations/backups/restore-backup";
import { rowsOf } from "../releases/inspect-portal";
import { newestRelease } from "../releases/releases";
import { backupOf, identity, recipient, restoreInto } from "../support/backups";
import { columnsAndKeys } from "../support/inspect-database";
import { ok, outcome } from "../support/person";
import { newDatabase, TestPortal } from "../support/portal";

const folders = [];
const tidied = (env) => folders.push(env.KEYSTEAD_DATA) && env;
const emptyDatabase = async () => tidied(await newDatabase());
const emptySqlite = () => tidied({ KEYSTEAD_DATA: mkdtempSync(path.join(tmpdir(), "keystead-")) });

let portal, file;
beforeAll(async () => {
  portal = await newestRelease.serve(await newestRelease.restore(await emptyDatabase()));
  await ok(portal.admin.signIn());
  // Enough for several of age's pieces, and for several parts of one table.
  await ok(
    portal.admin.put("/job-files/noise", {
      purpose: "content",
      file: randomBytes(200_000).toString("base64"),
    }),
  );
  const odd = "line\nbreaks\r\u2028, quotes '\", a \\ and 😀";
  const data = Array.from({ length: 1200 }, (_, n) => ({
    key: `${n} ${odd}`,
    failures: n,
    lastAt: portal.clock.now(),
  }));
  await portal.ctx.db.write((tx) => tx.throttle.createMany({ data }));
  file = await backupOf(portal.env);
});
afterAll(async () => {
  await portal.stop();
  for (const folder of folders) rmSync(folder, { recursive: true });
});

async function serveCopy(env, hoursLater = 0) {
  const copy = new TestPortal();
  onTestFinished(() => copy.stop());
  copy.travel(portal.clock.now() - Date.now() + hoursLater * HOUR);
  await copy.start(env);
  return Object.assign(copy, { admin: Object.assign(copy.person("admin"), { key: portal.admin.key }) });
}

async function withLines(edit, original = file) {
  const [decrypter, encrypter] = [new Decrypter(), new Encrypter()];
  decrypter.addIdentity(identity);
  encrypter.addRecipient(recipient);
  return encrypter.encrypt(gzipSync(edit(String(gunzipSync(await decrypter.decrypt(original))))));
}

test("a backup is of one moment, holds up no write, and comes back row for row by way of SQLite", async () => {
  const before = await rowsOf(portal.ctx.config);
  const made = await backupOf(portal.env, () => ok(portal.admin.post("/keystores", { name: "too late" })));
  const [between, last] = [emptySqlite(), await emptyDatabase()];
  await restoreInto(between, made);
  await restoreInto(last, await backupOf(between));

  const after = await rowsOf(readConfig(last));
  after.Setting = after.Setting.filter((row) => !row.includes("unsettledRestore"));
  expect(after).toEqual(before);
  expect(readFileSync(`${last.KEYSTEAD_DATA}/master.key`, "utf8").trim()).toBe(newestRelease.facts.masterKey);

  // New rows get ids after the restored ones, and no foreign key was lost on the way.
  const copy = await serveCopy(last);
  await ok(copy.admin.signIn());
  expect(await ok(copy.admin.get("/audit/verification"))).toMatchObject({ intact: true });
  const fresh = await serveCopy(await emptyDatabase());
  expect((await columnsAndKeys(copy)).sort()).toEqual((await columnsAndKeys(fresh)).sort());
});

test("an old backup brings back no session, link or queued work, and no CRL number that was used since", async () => {
  const crlOf = async ({ address }) =>
    readCrl(Buffer.from(await (await fetch(`${address}/pki/issuing/crl`)).arrayBuffer()));
  await portal.ctx.db.write((tx) =>
    tx.order.updateMany({ data: { state: "running", leaseUntil: new Date(2 ** 42) } }),
  );
  const atPortalTime = (text) => text.replace(/(?<="madeAt":")[^"]+/, portal.clock.now().toISOString());
  const old = await withLines(atPortalTime, await backupOf(portal.env));
  const { serial } = await ok(
    portal.admin.post("/authorities/issuing/key-pairs", { subject: "CN=lost", format: "pem" }),
  );
  await ok(
    portal.admin.post(`/authorities/issuing/certificates/${serial}/revoke`, { reason: "keyCompromise" }),
  );
  const lost = await crlOf(portal);

  const env = await emptyDatabase();
  await restoreInto(env, old, { isExact: false });
  const copy = await serveCopy(env, 1);
  copy.admin.cookies = new Map(portal.admin.cookies);
  expect(await outcome(copy.admin.get("/me"))).toBe("401 not_signed_in");
  await ok(copy.admin.signIn());
  const itemsAt = async (address) => (await ok(copy.admin.get(address))).items;
  expect(await itemsAt("/invitations")).toEqual([]);
  expect(await itemsAt("/outbox?q=newcomer")).toMatchObject([{ state: "failed", readable: true }]);
  expect(await itemsAt("/orders")).toMatchObject([
    { state: "failed", error: expect.stringMatching(/after a restore/) },
  ]);
  expect(await itemsAt("/audit?action=backup.restored")).toHaveLength(2);
  expect(crlNumberOf(await crlOf(copy))).toBeGreaterThan(crlNumberOf(lost));

  await ok(copy.admin.post("/authorities/issuing/crl", { file: Buffer.from(lost.der).toString("base64") }));
  expect((await crlOf(copy)).revoked.map((entry) => entry.serial)).toContain(serial);
});

test("a file that is not a whole backup for this release is refused with its cause", async () => {
  const PIECE = 65_536 + 16;
  const start = file.indexOf("\n", file.indexOf("\n--- ") + 1) + 1 + 16;
  const pieces = (from, to) => file.subarray(start + from * PIECE, to && start + to * PIECE);
  const flipped = (at) => Buffer.from(file).fill(file.at(at) ^ 1, at, at + 1);
  const [foreign, damaged, newer] = [
    /not a file that `keystead backup` has made/,
    /cut short or altered/,
    /from a newer Keystead/,
  ];
  const check = (bytes, key = identity) => checkBackup(Readable.from([bytes]), { identities: [key] });
  for (const [index, [bad, message]] of [
    [Buffer.alloc(0), foreign],
    [Buffer.from("SQLite format 3\0"), foreign],
    [await withLines(() => "{}\n"), foreign],
    [file.subarray(0, 60), damaged],
    [file.subarray(0, start + 2 * PIECE), damaged],
    [file.subarray(0, -1), damaged],
    [Buffer.concat([file, Buffer.from("\n")]), damaged],
    [flipped(file.length - 100), damaged],
    [Buffer.concat([file.subarray(0, start + PIECE), pieces(2, 3), pieces(1, 2), pieces(3)]), damaged],
    [await withLines((text) => text.replace('"version":1', '"version":2')), newer],
    [await withLines((text) => text.replace('"],"masterKey', '","9999_later"],"masterKey')), newer],
    [await withLines((text) => text.replace(/{"rows":\d+}\n/, "")), /rows are missing/],
  ].entries())
    await expect(check(bad), `case ${index}`).rejects.toThrow(message);
  await expect(check(file, await generateIdentity())).rejects.toThrow(/does not open the backup/);
});

test("a restore that fails, however late, leaves nothing, and can be run again", async () => {
  const env = await emptyDatabase();
  for (const [bad, message] of [
    [file.subarray(0, -1), /cut short or altered/],
    [
      await withLines((text) => text.replace('"table":"Account"', '"table":"Account\\"; --"')),
      /is not as Keystead makes it/,
    ],
    [await withLines((text) => text.replace(/("table":"Account".*\n\[")./, "$1x")), /violates .*foreign key/],
  ])
    await expect(restoreInto(env, bad)).rejects.toThrow(message);
  await expect(openDatabase(readConfig(env), { mayCreate: false })).rejects.toThrow(
    /There is no Keystead database/,
  );
  expect(readdirSync(env.KEYSTEAD_DATA)).not.toContain("master.key");
  expect((await restoreInto(env, file)).rows).toBeGreaterThan(1200);
});

test("a restore replaces neither a database nor a master key", async () => {
  await expect(restoreInto(portal.env, file)).rejects.toThrow(/There is already a Keystead database/);
  await ok(portal.admin.get("/keystores/site"));
  const [env, other] = [await emptyDatabase(), randomBytes(32).toString("base64")];
  await expect(restoreInto({ ...env, KEYSTEAD_MASTER_KEY: other }, file)).rejects.toThrow(
    /not the backup's master key/,
  );
  writeFileSync(`${env.KEYSTEAD_DATA}/master.key`, other);
  await expect(restoreInto(env, file)).rejects.toThrow(/not the backup's master key/);
  expect(readFileSync(`${env.KEYSTEAD_DATA}/master.key`, "utf8")).toBe(other);
});
