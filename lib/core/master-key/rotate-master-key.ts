// A rotation has one decisive commit: from then on the database names the new key, and holds the old one sealed
// under it. Before that commit the old key is all that a portal needs, and after it the new one. The values follow
// in small commits, and the last commit drops the old key.

import { randomBytes } from "node:crypto";
import type { Config } from "../config";
import type { Context } from "../context";
import type { Transaction } from "../database/database";
import { KeysteadError } from "../errors";
import { emit } from "../events/events";
import { createSealer, fingerprintingKeyOf, type SealedPlace, sealedUnder } from "../sealing";
import { readStoredValue, storeValue } from "../settings/stored-values";
import { nextKeyFileOf, readKeyFile, writeKeyFile } from "./key-files";
import { FINGERPRINTING_KEY, KEY_ID, RETIRING_KEY, readKeys } from "./load-sealer";
import { type Holder, holders } from "./sealed-values";

export interface Resealing {
  resealed: number;
  /** These did not open under the old key either, and are left as they were. */
  broken: SealedPlace[];
}

const ROWS_IN_A_COMMIT = 50;

/** A key file that is there already is used: an interrupted run left it, or every node was given it beforehand. */
function provideNextKey(config: Config): Buffer {
  if (config.nextMasterKey) return config.nextMasterKey;
  if (config.masterKey) {
    throw new KeysteadError(
      "bad_configuration",
      "The master key comes from the environment, so the new one must too. Make it with `openssl rand -base64 32`, store it, and set KEYSTEAD_NEXT_MASTER_KEY.",
    );
  }
  const key = readKeyFile(nextKeyFileOf(config)) ?? randomBytes(32);
  writeKeyFile(nextKeyFileOf(config), key);
  return key;
}

/** Makes the next key the database's, unless a rotation is under way. After that, `ctx` can write no more. */
export function beginRotation(ctx: Context): Promise<"begun" | "under way" | "over"> {
  return ctx.db.write(async (tx) => {
    const { master, retiring, fingerprinting } = await readKeys(tx, ctx.config);
    if (retiring) return "under way";
    const next = createSealer(provideNextKey(ctx.config));
    if (next.keyId === ctx.sealer.keyId) return "over";
    await emit(tx, ctx, "master_key.changed", next.keyId, { from: ctx.sealer.keyId });
    const handOn = (setting: string, key: Buffer): Promise<void> =>
      storeValue(tx, setting, Buffer.from(next.seal(`Setting.value:${setting}`, key)).toString("base64"));
    await handOn(RETIRING_KEY, master);
    await handOn(FINGERPRINTING_KEY, fingerprinting ?? fingerprintingKeyOf(master));
    await storeValue(tx, KEY_ID, next.keyId);
    return "begun";
  });
}

async function resealRow(
  tx: Transaction,
  { sealer }: Context,
  holder: Holder,
  id: string,
  tally: Resealing,
): Promise<void> {
  const [place, values] = [holder.placeOf(id), await holder.read(tx, id)];
  if (values.every((sealed) => sealedUnder(sealed) === sealer.keyId)) return;
  let fresh: Uint8Array[];
  try {
    fresh = values.map((sealed) => sealer.seal(place, sealer.open(place, sealed)));
  } catch {
    tally.broken.push(place);
    return;
  }
  await holder.replace(tx, id, fresh);
  tally.resealed += fresh.length;
}

/** Takes a context that was opened after `beginRotation`. One pass is enough, since nobody can write under the old key. */
export async function finishRotation(ctx: Context): Promise<Resealing> {
  const tally: Resealing = { resealed: 0, broken: [] };
  for (const holder of holders) {
    const ids = await holder.listIds(ctx.db.read);
    for (let start = 0; start < ids.length; start += ROWS_IN_A_COMMIT) {
      await ctx.db.write(async (tx) => {
        for (const id of ids.slice(start, start + ROWS_IN_A_COMMIT))
          await resealRow(tx, ctx, holder, id, tally);
      });
    }
  }
  await ctx.db.write(async (tx) => {
    if (!(await readStoredValue(tx, RETIRING_KEY))) return;
    await tx.setting.delete({ where: { key: RETIRING_KEY } });
    await emit(tx, ctx, "master_key.rotated", ctx.sealer.keyId, { broken: tally.broken.length });
  });
  return tally;
}
