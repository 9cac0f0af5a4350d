import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Rows, Transaction } from "@/lib/core/database/database";
import type { FindDependent } from "@/lib/core/dependents";
import { refuseIfInUse } from "@/lib/core/dependents";
import { requireFreeName } from "@/lib/core/free-name";
import type { Hook } from "@/lib/core/hooks";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { formatNames } from "@/lib/formats/keystore/formats";
import type { Warning } from "@/lib/formats/views";
import { dropUnusedCertificates } from "@/lib/pki/inventory";
import { emit } from "../events";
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

export const keystoreDependents: Hook<FindDependent> = { name: "keystore dependents" };

/** Takes the history along, and with it every key that the store ever held. */
export function deleteStore(ctx: Context, name: string, basedOn: number | undefined): Promise<void> {
  return ctx.db.write(async (tx) => {
    const store = await requireStore(tx, name);
    requireUnchanged(store, basedOn);
    await refuseIfInUse(tx, ctx, keystoreDependents, store.id);
    const keys = await tx.keystoreKey.count({ where: { keystoreId: store.id } });
    await tx.keystore.delete({ where: { id: store.id } });
    await dropUnusedCertificates(tx, ctx);
    await emit(tx, ctx, "keystore.deleted", store.name, { keys });
  });
}
