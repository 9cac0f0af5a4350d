import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { formatNames } from "@/lib/formats/keystore/formats";
import type { Warning } from "@/lib/formats/views";
import { inWorker } from "../in-worker";
import { addVersion } from "../versions/add-version";
import { getStore } from "./find-stores";
import type { NewStore, Store } from "./schema";
import { columnsOf } from "./store-columns";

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
