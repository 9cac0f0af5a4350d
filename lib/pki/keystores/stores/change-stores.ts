import { audit } from "@/lib/core/audit/audit";
import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { formatNames } from "@/lib/formats/keystore/formats";
import type { Warning } from "@/lib/formats/views";
import { dropUnusedCertificates } from "@/lib/pki/inventory/usages";
import { inWorker } from "../in-worker";
import { addVersion } from "../versions/add-version";
import { getStore, requireStore, requireUnchanged } from "./find-stores";
import type { NewStore, Store, StoreChanges } from "./schema";

function columnsOf<Fields extends { name: string; description: string }>(
  fields: Fields,
): Fields & { nameKey: string; search: string } {
  return { ...fields, nameKey: nameKey(fields.name), search: searchText(fields.name, fields.description) };
}

/** Its first version follows in the same transaction. */
export async function insertStore(
  tx: Transaction,
  ctx: Context,
  fields: Pick<Store, "name" | "description" | "format" | "kind">,
): Promise<Rows.Keystore> {
  await requireFreeName(tx.keystore, "a store", fields.name);
  return tx.keystore.create({
    data: { id: newId(), version: 0, updatedAt: ctx.clock.now(), ...columnsOf(fields) },
  });
}

/** Empty, or from a file. The file's passwords are not kept. */
export async function createStore(ctx: Context, input: NewStore): Promise<Store & { warnings: Warning[] }> {
  const { name, description = "", file, password, keyPasswords } = input;
  // Also checked up front, since opening a file can take seconds.
  await requireFreeName(ctx.db.read.keystore, "a store", name);
  const imported =
    file === undefined ? undefined : await inWorker("readStore", { file, password, keyPasswords });
  const entries = imported?.entries ?? [];
  const kind =
    input.kind ??
    (entries.length > 0 && entries.every(({ type }) => type === "trusted") ? "truststore" : "keystore");
  const format = input.format ?? (imported && imported.format !== "pem" ? imported.format : "pkcs12");
  return ctx.db.write(async (tx) => {
    const store = await insertStore(tx, ctx, { name, description, format, kind });
    await addVersion(tx, ctx, store, {
      action: imported ? "keystore.imported" : "keystore.created",
      summary: imported
        ? `Imported ${counted(entries.length, "entry", "entries")} from a ${formatNames[imported.format]} file`
        : "Created",
      details: { kind, entries: entries.length },
      add: entries,
      keyOrigin: "uploaded",
      numberAliases: true,
    });
    return { ...(await getStore(tx, name)), warnings: imported?.warnings ?? [] };
  });
}

export function updateStore(ctx: Context, name: string, changes: StoreChanges): Promise<Store> {
  return ctx.db.write(async (tx) => {
    const store = await requireStore(tx, name);
    const before = { name: store.name, description: store.description, format: store.format };
    const after = applyChanges(before, changes);
    const changed = changedPaths(before, after);
    if (changed.length > 0) {
      await requireFreeName(tx.keystore, "a store", after.name, store.id);
      const summary = changed.includes("name")
        ? `Renamed from "${before.name}" to "${after.name}"`
        : `Changed the ${changed.join(" and ")}`;
      await addVersion(tx, ctx, store, { action: "keystore.updated", summary, details: changes });
      await tx.keystore.update({ where: { id: store.id }, data: columnsOf(after) });
    }
    return getStore(tx, after.name);
  });
}

/** Takes the history along, and with it every key that the store ever held. */
export function deleteStore(ctx: Context, name: string, basedOn: number | undefined): Promise<void> {
  return ctx.db.write(async (tx) => {
    const store = await requireStore(tx, name);
    requireUnchanged(store, basedOn);
    const bundle = await tx.bundle.findUnique({ where: { keystoreId: store.id } });
    if (bundle)
      throw new KeysteadError(
        "in_use",
        `This store holds the keys of the bundle "${bundle.name}". Delete that first.`,
      );
    const deployment = await tx.deployment.findFirst({ where: { keystoreId: store.id } });
    if (deployment)
      throw new KeysteadError(
        "in_use",
        `The deployment "${deployment.name}" uses this store. Delete that first.`,
      );
    const keys = await tx.keystoreKey.count({ where: { keystoreId: store.id } });
    await tx.keystore.delete({ where: { id: store.id } });
    await dropUnusedCertificates(tx);
    await audit(tx, ctx, "keystore.deleted", store.name, { keys });
  });
}
