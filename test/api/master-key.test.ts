import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import prisma from "@prisma/internals";
import { describe, expect, onTestFinished, test } from "vitest";
import { readConfig } from "@/lib/core/config";
import { hostActor } from "@/lib/core/context";
import { beginRotation, finishRotation } from "@/lib/core/master-key/rotate-master-key";
import { sealedColumns } from "@/lib/core/master-key/sealed-values";
import { openContext } from "@/lib/core/open-context";
import { idOfKey } from "@/lib/core/sealing";
import { hooks } from "@/lib/features";
import { rowsOf, secretsOf } from "../releases/inspect-portal";
import { newestRelease } from "../releases/releases";
import { freePort } from "../support/free-port";
import { ok, outcome } from "../support/person";
import { emptyPortal, ownPortal } from "../support/portal";

const newKey = () => randomBytes(32).toString("base64");

async function onTheHost(env, command) {
  const ctx = await openContext(readConfig(env), { actor: hostActor, hooks, mayCreate: false });
  return command(ctx).finally(() => ctx.db.close());
}

/** As if the process died in its `last` write, just before the commit. */
function dyingIn(last, command) {
  let count = 0;
  return (ctx) => {
    const write = (change) =>
      ctx.db.write(async (tx) => {
        const result = await change(tx);
        if (++count === last) throw new Error("killed");
        return result;
      });
    return command({ ...ctx, db: { ...ctx.db, write } });
  };
}

/** Looks at every row, and not only where a rotation looks. */
async function tablesSealedUnder(key, config) {
  const header = Buffer.from(`01${idOfKey(Buffer.from(key, "base64"))}`, "hex").toString("base64");
  const tables = Object.entries(await rowsOf(config));
  return tables.filter(([, rows]) => rows.some((row) => row.includes(header))).map(([table]) => table);
}

test("a rotation knows every column of bytes that is not public", async () => {
  const folder = path.join(import.meta.dirname, "../../prisma/models");
  const models = readdirSync(folder).map((file) => readFileSync(path.join(folder, file), "utf8"));
  const { datamodel } = await prisma.getDMMF({
    datamodel: `datasource db {\nprovider = "sqlite"\n}\n${models.join("")}`,
  });
  const columns = datamodel.models.flatMap(({ name, fields }) =>
    fields
      .filter((field) => field.type === "Bytes" || /sealed/i.test(field.name))
      .map((field) => `${name}.${field.name}`),
  );
  const open = ["AuthorityCrl.der", "Baseline.certificateDer", "BaselineRegistry.content", "Certificate.der"];
  open.push("Credential.publicKey", "KeystoreKey.spki", "Secret.recipientDer");
  expect(columns.sort()).toEqual([...sealedColumns, ...open].sort());
});

describe("a rotation", () => {
  test("that is interrupted at each stage leaves a portal that starts, and ends with nothing under the old key", async () => {
    const { masterKey, secrets } = newestRelease.facts;
    const portal = await newestRelease.serve(await newestRelease.restore());
    onTestFinished(() => portal.dispose());
    const { env, admin } = portal;
    const file = path.join(env.KEYSTEAD_DATA, "master.key");
    const expectWhole = async () => {
      expect(await secretsOf((await portal.start()).ctx)).toMatchObject(secrets);
      await ok(admin.signIn());
    };

    // A draft that was left behind decides neither the key's mode nor its place.
    const elsewhere = path.join(env.KEYSTEAD_DATA, "elsewhere");
    writeFileSync(elsewhere, "", { mode: 0o644 });
    symlinkSync(elsewhere, `${file}.next.new`);
    await expect(onTheHost(env, dyingIn(1, beginRotation))).rejects.toThrow("killed");
    expect(readFileSync(elsewhere, "utf8")).toBe("");
    const next = readFileSync(`${file}.next`, "utf8");
    await expectWhole();

    expect(await onTheHost(env, beginRotation)).toBe("begun");
    expect(readFileSync(file, "utf8").trim()).toBe(masterKey);
    await expectWhole();
    expect(readFileSync(file, "utf8")).toBe(next);

    await expect(onTheHost(env, dyingIn(8, finishRotation))).rejects.toThrow("killed");
    expect(await tablesSealedUnder(next, portal.ctx.config)).toContain("Authority");
    expect(await tablesSealedUnder(masterKey, portal.ctx.config)).toContain("Workflow");
    await expectWhole();

    expect(await onTheHost(env, beginRotation)).toBe("under way");
    expect((await onTheHost(env, finishRotation)).broken).toEqual([]);
    expect(await tablesSealedUnder(masterKey, portal.ctx.config)).toEqual([]);
    await expectWhole();
    expect(Object.keys(await secretsOf(portal.ctx))).not.toContain("Setting.value:retiringMasterKey");
    expect(await ok(admin.get("/audit/verification"))).toMatchObject({ intact: true });
    const retired = `${file}.retired-${idOfKey(Buffer.from(masterKey, "base64"))}`;
    expect(readFileSync(retired, "utf8").trim()).toBe(masterKey);
    for (const each of [file, retired]) expect(statSync(each).mode & 0o777).toBe(0o600);
  });

  test("stops a running node's writes, voids what it signed, and keeps decoys and an edited SMTP_URL connection", async () => {
    const [old, next] = [newKey(), newKey()];
    const portal = await ownPortal({
      KEYSTEAD_MASTER_KEY: old,
      SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
    });
    const { admin, env } = portal;
    const decoys = async () =>
      (await ok(admin.post("/login/options", { service: "security-keys", account: "nobody" })))
        .allowCredentials;
    await ok(admin.patch("/mail-connections/eMailDefault", { tls: "none" }));
    const [before, challenge] = [await decoys(), await ok(admin.post("/login/options", {}))];

    await expect(onTheHost(env, beginRotation)).rejects.toThrow(/set KEYSTEAD_NEXT_MASTER_KEY/);
    const both = { ...env, KEYSTEAD_NEXT_MASTER_KEY: next };
    await onTheHost(both, beginRotation);
    await onTheHost(both, finishRotation);
    expect(await onTheHost(both, beginRotation)).toBe("over");

    expect(await outcome(admin.put("/job-files/late", { purpose: "content", file: "AAAA" }))).toBe(
      "503 unavailable",
    );
    expect(await tablesSealedUnder(old, portal.ctx.config)).toEqual([]);
    await portal.outdated;
    await expect(portal.start()).rejects.toThrow(/KEYSTEAD_MASTER_KEY is not the master key/);

    await portal.start({ KEYSTEAD_MASTER_KEY: next });
    expect(before).toHaveLength(1);
    expect(await decoys()).toEqual(before);
    expect((await ok(admin.get("/mail-connections/eMailDefault"))).tls).toBe("none");
    const response = admin.key.get(challenge, portal.url);
    expect(await outcome(admin.post("/login", { response }))).toBe("400 challenge_invalid");
    expect(readdirSync(env.KEYSTEAD_DATA)).not.toContain("master.key");
  });

  test("names a value that was damaged before, leaves it as it is, and finishes", async () => {
    const { env, admin, ctx } = await ownPortal();
    await ok(admin.put("/job-files/damaged", { purpose: "content", file: "AAAA" }));
    const sealedContent = new Uint8Array(40);
    const { id } = await ctx.db.write((tx) =>
      tx.jobFile.update({ where: { nameKey: "damaged" }, data: { sealedContent } }),
    );
    await onTheHost(env, beginRotation);
    expect((await onTheHost(env, finishRotation)).broken).toEqual([`JobFile.sealedContent:${id}`]);
    expect(await ctx.db.read.jobFile.findMany()).toMatchObject([{ sealedContent }]);
    expect(await onTheHost(env, beginRotation)).toBe("begun");
  });
});

test("no key is made or adopted over sealed data, even once the database has lost the key's id", async () => {
  const portal = await emptyPortal();
  const file = path.join(portal.env.KEYSTEAD_DATA, "master.key");
  const key = readFileSync(file, "utf8");
  await portal.ctx.db.write((tx) => tx.setting.delete({ where: { key: "masterKeyId" } }));
  // A second node with an empty data folder is in the same position.
  rmSync(file);
  await expect(portal.start()).rejects.toThrow(/master\.key is missing/);
  expect(readdirSync(portal.env.KEYSTEAD_DATA).filter((name) => name.startsWith("master"))).toEqual([]);
  writeFileSync(file, newKey());
  await expect(portal.start()).rejects.toThrow(/is not the master key/);
  writeFileSync(file, "");
  await expect(portal.start()).rejects.toThrow(/must hold 32 bytes/);
  writeFileSync(file, key);
  const { ctx } = await portal.start();
  expect(await ctx.db.read.setting.findUnique({ where: { key: "masterKeyId" } })).toMatchObject({
    value: ctx.sealer.keyId,
  });
});
