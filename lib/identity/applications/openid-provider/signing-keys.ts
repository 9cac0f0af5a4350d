import { createPrivateKey, generateKeyPair, type JsonWebKey } from "node:crypto";
import { promisify } from "node:util";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import type { SealedPlace } from "@/lib/core/sealing";
import { emit } from "../../events";
import type { SigningKey } from "../schema";
import type { PublishedKey } from "./key-schedule";
import { keysToPublish, successorStart } from "./key-schedule";

function placeOf(id: string): SealedPlace {
  return `SigningKey.sealedKey:${id}`;
}

async function publishedKeys(db: Reader, now: Date): Promise<PublishedKey[]> {
  return keysToPublish(
    await db.signingKey.findMany({ orderBy: [{ signsFrom: "desc" }, { id: "desc" }] }),
    now,
  );
}

export async function listSigningKeys(ctx: Context): Promise<SigningKey[]> {
  return (await publishedKeys(ctx.db.read, ctx.clock.now())).map(({ sealedKey: _, ...key }) => key);
}

export function openSigningKey(ctx: Context, { id, sealedKey }: PublishedKey): JsonWebKey {
  const key = createPrivateKey({
    key: ctx.sealer.open(placeOf(id), sealedKey),
    format: "der",
    type: "pkcs8",
  });
  return { ...key.export({ format: "jwk" }), kid: id, use: "sig", alg: "RS256" };
}

/** RS256 is the one algorithm that every client must know. `plan` says from when it signs, if it is still wanted. */
async function addKey(ctx: Context, plan: (tx: Transaction) => Promise<Date | undefined>): Promise<void> {
  const { privateKey } = await promisify(generateKeyPair)("rsa", { modulusLength: 2048 });
  const id = newId();
  const sealedKey = ctx.sealer.seal(placeOf(id), privateKey.export({ format: "der", type: "pkcs8" }));
  await ctx.db.write(async (tx) => {
    const signsFrom = await plan(tx);
    if (!signsFrom) return;
    const kept = (await publishedKeys(tx, ctx.clock.now())).map((key) => key.id);
    await tx.signingKey.deleteMany({ where: { id: { notIn: kept } } });
    await tx.signingKey.create({ data: { id, sealedKey, signsFrom } });
    await emit(tx, ctx, "signing-key.created", id, { signsFrom });
  });
}

/** The first key is made when it is first needed. */
export async function requireSigningKeys(ctx: Context): Promise<PublishedKey[]> {
  const keys = await publishedKeys(ctx.db.read, ctx.clock.now());
  if (keys.length > 0) return keys;
  await addKey(ctx, async (tx) => ((await tx.signingKey.count()) === 0 ? ctx.clock.now() : undefined));
  return publishedKeys(ctx.db.read, ctx.clock.now());
}

/** The new key signs at once. `withdraw` is for a key that has leaked: it ends the overlap. */
export function rotateSigningKey(ctx: Context, { withdraw }: { withdraw: boolean }): Promise<void> {
  return addKey(ctx, async (tx) => {
    await tx.signingKey.deleteMany({ where: withdraw ? {} : { signsFrom: { gt: ctx.clock.now() } } });
    if (withdraw) await emit(tx, ctx, "signing-key.withdrawn", null);
    return ctx.clock.now();
  });
}

export async function rotateSigningKeyIfDue(ctx: Context): Promise<void> {
  const plan = async (db: Reader): Promise<Date | undefined> => {
    const newest = await db.signingKey.findFirst({ orderBy: { signsFrom: "desc" } });
    return newest ? successorStart(newest.signsFrom, ctx.clock.now()) : undefined;
  };
  if (await plan(ctx.db.read)) await addKey(ctx, plan);
}
