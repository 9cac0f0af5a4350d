import { fieldChanges } from "@/lib/core/audit/field-changes";
import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { emit } from "../events";
import { loadServices, pickService } from "./find-services";
import { requireMayAdvanceDirectories } from "./service-guards";

export function reorderServices(ctx: Context, names: string[]): Promise<void> {
  return ctx.db.write(async (tx) => {
    const services = await loadServices(tx);
    const ordered = names.map((name) => pickService(services, name));
    if (names.length !== services.length || new Set(ordered).size !== services.length) {
      throw fieldError("names", `Name each of the ${services.length} services once.`);
    }
    if (ordered.every((service, index) => service === services[index])) return;
    requireMayAdvanceDirectories(ctx, services, ordered);
    for (const [index, { id }] of ordered.entries()) {
      await tx.identityService.update({ where: { id }, data: { ordering: index + 1 } });
    }
    await emit(tx, ctx, "service.reordered", null, {
      names,
      changes: fieldChanges({ names: services.map(({ name }) => name) }, { names }),
    });
  });
}
