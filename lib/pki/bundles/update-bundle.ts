import { fieldChanges } from "@/lib/core/audit/field-changes";
import { changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { KeysteadError } from "@/lib/core/errors";
import { markRenewed, recordCertificate } from "@/lib/pki/authorities";
import { addVersion, describeMove, isOwnKey } from "@/lib/pki/keystores";
import { emit } from "./events";
import { keyPairsOf, requireBundle } from "./find-bundles";
import { issueKeys } from "./issue-keys";
import { aliasOf, sidesOf } from "./plan";
import { revokeRemovedHosts } from "./revoke-removed-hosts";
import { checkInput, columnsOf, toSavedBundle } from "./save-bundle";
import type { BundlePlan, Plan, SavedBundle } from "./schema";
import { openSecrets, sealSecrets } from "./secrets";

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
    const changedPasswords = Object.keys(chosen);
    await emit(tx, ctx, "bundle.updated", bundle.name, {
      ...plan,
      changedPasswords,
      changes: fieldChanges(bundle.plan, plan, changedPasswords),
    });
    return notices;
  });
  return toSavedBundle(ctx, name, pairs, [
    ...notices,
    ...moved.map((entry) => `${describeMove(entry)} It was replaced.`),
  ]);
}
