import type { Context } from "@/lib/core/context";
import { parkOutboxJobs } from "@/lib/core/outbox/outbox-jobs";
import { emit } from "../../events";
import { forgetStatus } from "./connection-status";
import { requireConnection } from "./find-connections";
import { mailsOf } from "./save-connection";

export function deleteConnection(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireConnection(tx, name);
    await tx.mailConnection.delete({ where: { id: row.id } });
    await forgetStatus(tx, row.id);
    const heir = row.isDefault ? await tx.mailConnection.findFirst({ orderBy: { id: "asc" } }) : null;
    if (heir) await tx.mailConnection.update({ where: { id: heir.id }, data: { isDefault: true } });
    await parkOutboxJobs(tx, { mail: mailsOf({ ...row, isDefault: row.isDefault && !heir }) });
    await emit(tx, ctx, "mail-connection.deleted", row.name, { newDefault: heir?.name });
  });
}
