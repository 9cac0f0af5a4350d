import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { nameKey } from "@/lib/core/text";
import { recordCertificate } from "@/lib/pki/authorities";
import { addVersion, insertStore } from "@/lib/pki/keystores";
import { emit } from "./events";
import { issueKeys } from "./issue-keys";
import { checkInput, columnsOf, toSavedBundle } from "./save-bundle";
import type { NewBundle, SavedBundle } from "./schema";
import { sealSecrets } from "./secrets";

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
  return toSavedBundle(ctx, name, pairs);
}
