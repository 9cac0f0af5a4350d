import type { Context } from "@/lib/core/context";
import { newId } from "@/lib/core/ids";
import { DEFAULT_CONNECTION } from "@/lib/notifications";
import { emit } from "../events";
import { auditDetails, nameColumns, registryColumns } from "./baseline-columns";
import { dueAfter } from "./due-time";
import { toBaseline } from "./find-baselines";
import { inWorker } from "./in-worker";
import type { Baseline, NewBaseline } from "./schema";

const defaults = { description: "", everyHours: null, notify: "", connection: DEFAULT_CONNECTION };

/** Takes only a registry that the certificate's key has signed. */
export async function createBaseline(ctx: Context, input: NewBaseline): Promise<Baseline> {
  const { registry: upload, certificate, ...given } = input;
  const fields = { ...defaults, ...given };
  const registry = await inWorker("verifyUpload", upload, certificate);
  return ctx.db.write(async (tx) => {
    const row = await tx.baseline.create({
      data: {
        ...fields,
        ...(await nameColumns(tx, newId(), fields)),
        ...registryColumns(registry),
        dueAt: dueAfter(ctx.clock.now(), fields.everyHours),
      },
    });
    await tx.baselineRegistry.create({
      data: { baselineId: row.id, content: new Uint8Array(registry.content) },
    });
    await emit(tx, ctx, "baseline.created", row.name, auditDetails(registry));
    return toBaseline(row);
  });
}
