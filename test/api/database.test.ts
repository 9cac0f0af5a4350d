import { readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import prisma from "@prisma/internals";
import { describe, expect, test } from "vitest";
import { readConfig } from "@/lib/core/config";
import { openDatabase } from "@/lib/core/database/open-database";
import { columnsAndKeys } from "../support/inspect-database";
import { emptyPortal, newDatabase, ownPortal, sharedPortal } from "../support/portal";

describe("writes", () => {
  const portal = sharedPortal();
  const put = (tx, key, value = "") => tx.setting.create({ data: { key, value } });
  const has = async (key) => (await portal.ctx.db.read.setting.count({ where: { key } })) === 1;

  test.each([
    ["arrives while it is open", 20],
    ["shares its commit", 0],
  ])("a write survives the rollback of another when it %s", async (name, delay) => {
    const { db } = portal.ctx;
    const doomed = db.write(async (tx) => {
      await put(tx, `doomed ${name}`);
      await setTimeout(100);
      throw new Error("rolled back");
    });
    if (delay) await setTimeout(delay);
    const kept = db.write((tx) => put(tx, `kept ${name}`));
    expect(await has(`doomed ${name}`)).toBe(false);
    await expect(doomed).rejects.toThrow("rolled back");
    await kept;
    await portal.start();
    expect([await has(`kept ${name}`), await has(`doomed ${name}`)]).toEqual([true, false]);
  });

  test("a broken constraint fails its own write alone", async () => {
    const results = await Promise.allSettled(
      ["a", "a", "b"].map((key) => portal.ctx.db.write((tx) => put(tx, key))),
    );
    expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
    expect([await has("a"), await has("b")]).toEqual([true, true]);
  });

  test("when their transaction is lost, none of them is acknowledged or kept, and the next write works", async () => {
    const { db } = portal.ctx;
    const results = await Promise.allSettled([
      db.write((tx) => put(tx, "lost")),
      db.write((tx) => tx.execute`ROLLBACK`),
    ]);
    expect(results.map(({ reason }) => reason?.code)).toEqual(["unavailable", "unavailable"]);
    await db.write((tx) => put(tx, "next"));
    expect([await has("lost"), await has("next")]).toEqual([false, true]);
  });

  test("from two nodes run one at a time, so no update is lost", async () => {
    const nodes = [portal, await portal.anotherNode()];
    const where = { key: "counter" };
    await portal.ctx.db.write((tx) => put(tx, "counter", "0"));
    const increment = async (tx) => {
      const { value } = await tx.setting.findUnique({ where });
      await tx.setting.update({ where, data: { value: String(Number(value) + 1) } });
    };
    await Promise.all(
      nodes.flatMap((node) => Array.from({ length: 25 }, () => node.ctx.db.write(increment))),
    );
    expect((await portal.ctx.db.read.setting.findUnique({ where })).value).toBe("50");
  });

  test("cannot go through the read handle", async () => {
    await expect(put(portal.ctx.db.read, "sneaked")).rejects.toThrow(/read.?only/i);
  });

  test("of dates and flags read back alike through models and through SQL", async () => {
    const account = await portal.ctx.db.read.account.findFirst();
    const rows = await portal.ctx.db.read.query`
      SELECT "createdAt", "disabled" FROM "Account" WHERE "createdAt" = ${account.createdAt} AND "disabled" = ${false}`;
    expect(rows).toEqual([{ createdAt: account.createdAt, disabled: false }]);
  });
});

test("the migrations make exactly the tables, columns, keys and indexes of the models", async () => {
  const folder = path.join(import.meta.dirname, "../../prisma/models");
  const sources = readdirSync(folder).map((file) => readFileSync(path.join(folder, file), "utf8"));
  const { datamodel } = await prisma.getDMMF({
    datamodel: ['datasource db {\nprovider = "sqlite"\n}', ...sources].join("\n"),
  });
  const expected = [
    ...datamodel.models.flatMap(({ name, fields }) => [
      ...fields
        .filter(({ kind }) => kind === "scalar")
        .map((f) => `${name}.${f.name} ${f.type}${f.isRequired ? "" : "?"}`),
      ...fields
        .filter((field) => field.relationFromFields?.length)
        .map(
          (f) => `${name}.${f.relationFromFields} → ${f.type}.${f.relationToFields} ${f.relationOnDelete}`,
        ),
    ]),
    ...datamodel.indexes.map(
      ({ model, type, fields }) => `${model} ${type} ${fields.map(({ name }) => name)}`,
    ),
  ];
  expect((await columnsAndKeys(await emptyPortal())).sort()).toEqual(expected.sort());
});

test("reads that are asked together see the last commit, and one that fails leaves the others alone", async () => {
  const { db } = (await emptyPortal()).ctx;
  const read = () => db.read.query`SELECT "value" FROM "Setting" WHERE "key" = 'together'`;
  for (const value of ["first", "second"]) {
    await db.write((tx) =>
      tx.setting.upsert({
        where: { key: "together" },
        create: { key: "together", value },
        update: { value },
      }),
    );
    expect(await Promise.allSettled([read(), db.read.query`SELECT * FROM "Nothing"`, read()])).toMatchObject([
      { value: [{ value }] },
      { status: "rejected" },
      { value: [{ value }] },
    ]);
  }
});

test("a running portal writes nothing more once a newer release has migrated its database", async () => {
  const portal = await ownPortal();
  await portal.ctx.db.write((tx) => tx.execute`INSERT INTO "_migrations" VALUES ('9999_future', '')`);
  const { status, body } = await portal.admin.post("/roles", { name: "late" });
  expect([status, body.detail]).toEqual([503, expect.stringMatching(/^A newer Keystead/)]);
  expect((await portal.admin.get("/roles/late")).status).toBe(404);
});

describe("a start is refused", () => {
  test("on a database from a newer release, or with an edited migration", async () => {
    const [newer, edited] = [await emptyPortal(), await emptyPortal()];
    await newer.ctx.db.write((tx) => tx.execute`INSERT INTO "_migrations" VALUES ('9999_future', '')`);
    await edited.ctx.db.write((tx) => tx.execute`UPDATE "_migrations" SET "checksum" = ''`);
    await expect(newer.start()).rejects.toThrow(/from a newer Keystead/);
    await expect(edited.start()).rejects.toThrow(/differs from the one in this Keystead/);
  });

  test("with a wrong or missing master key, and no new one is made", async () => {
    const portal = await ownPortal();
    const file = path.join(portal.env.KEYSTEAD_DATA, "master.key");
    const key = readFileSync(file, "utf8");
    await expect(portal.start({ KEYSTEAD_MASTER_KEY: Buffer.alloc(32).toString("base64") })).rejects.toThrow(
      /not the master key/,
    );
    rmSync(file);
    await expect(portal.start({ KEYSTEAD_MASTER_KEY: "" })).rejects.toThrow(/master\.key is missing/);
    expect(readdirSync(portal.env.KEYSTEAD_DATA)).not.toContain("master.key");
    expect((await portal.start({ KEYSTEAD_MASTER_KEY: key })).bootstrap).toEqual({ by: "key" });
  });
});

test("only the portal itself creates a database", async () => {
  const env = await newDatabase();
  await expect(openDatabase(readConfig(env), { mayCreate: false })).rejects.toThrow(
    /There is no Keystead database/,
  );
  expect(readdirSync(env.KEYSTEAD_DATA)).toEqual([]);
  rmSync(env.KEYSTEAD_DATA, { recursive: true });
});
