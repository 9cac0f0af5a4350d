import type { Context } from "@/lib/core/context";
import type { ExportedFile } from "@/lib/pki/keystores";
import { exportedFile } from "@/lib/pki/keystores";
import { requireMayControl } from "./certificates/login-guard";
import { emit } from "./events";
import { inWorker } from "./in-worker";
import { certificateOf, chainOf, requireAuthority, unsealKey } from "./load-authority";
import type { AuthorityExport } from "./schema";

/** Nothing leaves until its audit row is on disk. */
export async function exportAuthorityKey(
  ctx: Context,
  name: string,
  { format, password }: AuthorityExport,
): Promise<ExportedFile> {
  const row = await requireAuthority(ctx.db.read, name);
  certificateOf(row);
  const content = await inWorker("writeKeyFile", unsealKey(ctx, row), chainOf(row), format, password);
  await ctx.db.write(async (tx) => {
    await requireMayControl(tx, ctx, row);
    await tx.authority.updateMany({ where: { id: row.id }, data: { keyCopiedAt: ctx.clock.now() } });
    await emit(tx, ctx, "authority.key_exported", row.name, { format });
  });
  return exportedFile(row.name, format === "pem" ? "pem" : "p12", content);
}
