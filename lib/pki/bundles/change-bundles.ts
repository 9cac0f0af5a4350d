import { changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { FindDependent } from "@/lib/core/dependents";
import { refuseIfInUse } from "@/lib/core/dependents";
import { KeysteadError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import type { Hook } from "@/lib/core/hooks";
import { newId } from "@/lib/core/ids";
import { requirePermission } from "@/lib/core/permissions/guards";
import { nameKey, searchText } from "@/lib/core/text";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import {
  certificateOf,
  chainOf,
  markRenewed,
  recordCertificate,
  requireAuthority,
} from "@/lib/pki/authorities";
import { addVersion, describeMove, insertStore, isOwnKey } from "@/lib/pki/keystores";
import { emit } from "./events";
import { getBundle, keyPairsOf, requireBundle } from "./find-bundles";
import { issueKeys, type NewKeyPair } from "./issue-keys";
import { aliasOf, checkPlan, requireKeyForTls, sidesOf } from "./plan";
import { revokeRemovedHosts } from "./revoke-removed-hosts";
import type { BundlePlan, NewBundle, Passwords, Plan, SavedBundle } from "./schema";
import { openSecrets, sealSecrets } from "./secrets";

async function checkInput(ctx: Context, plan: Plan, passwords: Passwords): Promise<void> {
  requirePermission(ctx, "pki:authorities:issue");
  checkPlan(plan, passwords);
  for (const field of ["authority", "clientAuthority"] as const) {
    const name = plan[field];
    if (!name) continue;
    const authority = await requireAuthority(ctx.db.read, name);
    certificateOf(authority);
    for (const { spki } of chainOf(authority)) requireKeyForTls(field, describePublicKey(spki));
  }
}

function columnsOf(
  ctx: Context,
  name: string,
  plan: Plan,
): { plan: string; updatedAt: Date; search: string } {
  const search = searchText(name, plan.product, ...plan.hosts.map((host) => host.name));
  return { plan: JSON.stringify(plan), updatedAt: ctx.clock.now(), search };
}

async function saved(
  ctx: Context,
  name: string,
  pairs: NewKeyPair[],
  more: string[] = [],
): Promise<SavedBundle> {
  return {
    ...(await getBundle(ctx, name)),
    notices: [...new Set(pairs.flatMap(({ signed }) => signed?.notices ?? [])), ...more],
  };
}

/** The certificates, the store for their keys and the bundle commit together. */
export async function createBundle(
  ctx: Context,
  { name, passwords, ...plan }: NewBundle,
): Promise<SavedBundle> {
  await checkInput(ctx, plan, passwords);
  await requireFreeName(ctx.db.read.bundle, "a bundle", name);
  const pairs = await issueKeys(ctx, name, plan, new Map());
  await ctx.db.write(async (tx) => {
    await requireFreeName(tx.bundle, "a bundle", name);
    for (const { signed } of pairs)
      if (signed) await recordCertificate(tx, ctx, signed, { keyInStore: true });
    const description = "The keys of the bundle of this name";
    const store = await insertStore(tx, ctx, { name, description, kind: "keystore", format: "pkcs12" });
    const add = pairs.map(({ entry }) => entry);
    await addVersion(tx, ctx, store, {
      action: "keystore.created",
      summary: `Created with ${counted(add.length, "key pair")}`,
      add,
      keyOrigin: "generated",
    });
    const id = newId();
    const sealedSecrets = sealSecrets(ctx, id, passwords);
    await tx.bundle.create({
      data: {
        id,
        name,
        nameKey: nameKey(name),
        keystoreId: store.id,
        sealedSecrets,
        ...columnsOf(ctx, name, plan),
      },
    });
    await emit(tx, ctx, "bundle.created", name, plan);
  });
  return saved(ctx, name, pairs);
}

const aliasesOf = (plan: Plan): string[] =>
  plan.hosts.flatMap((host) => sidesOf(plan, host).map((side) => aliasOf(host, side)));

/** Hosts that stay as they were keep their keys and passwords. */
export async function updateBundle(
  ctx: Context,
  name: string,
  { passwords: chosen, basedOn, ...plan }: BundlePlan,
): Promise<SavedBundle> {
  const bundle = await requireBundle(ctx.db.read, name);
  const oldSecrets = openSecrets(ctx, bundle);
  const secrets = { ...oldSecrets, ...chosen };
  await checkInput(ctx, plan, secrets);
  const present = await keyPairsOf(ctx.db.read, bundle);
  const [before, kept] = [aliasesOf(bundle.plan), aliasesOf(plan)];
  // A host that is added must not take over an entry that lay in the store for another purpose.
  const own = new Map([...present].filter(([alias, entry]) => before.includes(alias) && isOwnKey(entry)));
  const pairs = await issueKeys(ctx, bundle.name, plan, own);
  const dropped = before.filter((alias) => !kept.includes(alias));
  const replaced = pairs.map(({ entry }) => entry.alias);
  const remove = [...dropped, ...replaced].flatMap((alias) => present.get(alias) ?? []);
  const moved = remove.filter((entry) => replaced.includes(entry.alias) && !isOwnKey(entry));
  const changed = changedPaths({ plan: bundle.plan, secrets: oldSecrets }, { plan, secrets });

  const notices = await ctx.db.write(async (tx) => {
    const current = await requireBundle(tx, name);
    if (current.updatedAt.getTime() !== new Date(basedOn ?? bundle.updatedAt).getTime())
      throw new KeysteadError(
        "edit_conflict",
        `Someone else has just changed "${bundle.name}". Look at it again.`,
      );
    if (changed.length + pairs.length === 0) return [];
    for (const { signed } of pairs)
      if (signed) await recordCertificate(tx, ctx, signed, { keyInStore: true });
    // A host that gets a new certificate still needs its old one for now, so that is not revoked.
    for (const { entry } of pairs)
      await markRenewed(tx, own.get(entry.alias)?.chain[0]?.sha256 ?? "", entry.chain[0]?.serial);
    const notices = await revokeRemovedHosts(tx, ctx, bundle.keystoreId, { dropped, kept });
    if (remove.length + pairs.length > 0) {
      const summary = `The bundle changed: ${counted(pairs.length, "new key pair")}, ${dropped.length} dropped`;
      await addVersion(tx, ctx, bundle.keystore, {
        action: "keystore.updated",
        summary,
        remove,
        add: pairs.map(({ entry }) => entry),
        keyOrigin: "generated",
      });
    }
    const data = {
      sealedSecrets: sealSecrets(ctx, bundle.id, secrets),
      ...columnsOf(ctx, bundle.name, plan),
    };
    await tx.bundle.update({ where: { id: bundle.id }, data });
    await emit(tx, ctx, "bundle.updated", bundle.name, { ...plan, changedPasswords: Object.keys(chosen) });
    return notices;
  });
  return saved(ctx, name, pairs, [
    ...notices,
    ...moved.map((entry) => `${describeMove(entry)} It was replaced.`),
  ]);
}

export const bundleDependents: Hook<FindDependent> = { name: "bundle dependents" };

/** Its keystore and its certificates stay. */
export function deleteBundle(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const bundle = await requireBundle(tx, name);
    await refuseIfInUse(tx, ctx, bundleDependents, bundle.id);
    await tx.bundle.delete({ where: { id: bundle.id } });
    await emit(tx, ctx, "bundle.deleted", bundle.name);
  });
}
