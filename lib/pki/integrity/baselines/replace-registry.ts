import type { Context } from "@/lib/core/context";
import { sha256 } from "@/lib/formats/fingerprint";
import { emit } from "../events";
import { auditDetails, registryColumns } from "./baseline-columns";
import { dueAfter } from "./due-time";
import { requireBaseline, toBaseline } from "./find-baselines";
import { inWorker } from "./in-worker";
import type { Baseline, NewRegistry } from "./schema";

/** Accepts the folder's new state. The history stays. */
export async function replaceRegistry(ctx: Context, name: string, input: NewRegistry): Promise<Baseline> {
  const { certificateDer } = await requireBaseline(ctx.db.read, name);
  const certificate = input.certificate ?? Buffer.from(certificateDer).toString("base64");
  const registry = await inWorker("verifyUpload", input.registry, certificate);
  return ctx.db.write(async (tx) => {
    const before = await requireBaseline(tx, name);
    const { id, dueAt, everyHours } = before;
    if (
      registry.sha256 === before.registrySha256 &&
      sha256(registry.certificateDer) === sha256(Buffer.from(before.certificateDer))
    )
      return toBaseline(before);
    const data = { ...registryColumns(registry), dueAt: dueAt ?? dueAfter(ctx.clock.now(), everyHours) };
    const row = await tx.baseline.update({ where: { id }, data });
    await tx.baselineRegistry.update({
      where: { baselineId: id },
      data: { content: new Uint8Array(registry.content) },
    });
    await emit(tx, ctx, "baseline.registry_replaced", row.name, auditDetails(registry));
    return toBaseline(row);
  });
}
