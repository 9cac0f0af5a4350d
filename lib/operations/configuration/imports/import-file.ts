import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { writeOrDryRun } from "@/lib/core/database/dry-run";
import { fieldError } from "@/lib/core/errors";
import { applyRoles, applyServices, findService, importAccounts, withLockoutGuard } from "@/lib/identity";
import { emit } from "../events";
import type { ImportOptions, ImportReport } from "../schema";
import type { Imported } from "./imported";
import { readImport } from "./read-import";

async function store(
  tx: Transaction,
  ctx: Context,
  imported: Imported,
  options: ImportOptions,
): Promise<Partial<ImportReport>> {
  if (imported.kind === "accounts") return importAccounts(tx, ctx, imported.accounts, options);
  if (imported.kind === "roles") return { changes: await applyRoles(tx, ctx, imported.roles) };
  if (!options.service)
    throw fieldError("service", "Name the service, new or not, that these settings are for.");
  const name = (await findService(tx, options.service))?.name ?? options.service;
  return { changes: await applyServices(tx, ctx, [{ ...imported.settings, name }]) };
}

/** Imports one of JS7's exports, or accounts from a sheet: all of it or nothing. */
export function importFile(ctx: Context, file: Buffer, options: ImportOptions): Promise<ImportReport> {
  const imported = readImport(file);
  const { kind } = imported;
  return writeOrDryRun(ctx.db, options.dryRun, async (tx) => {
    const stored = await withLockoutGuard(tx, ctx, () => store(tx, ctx, imported, options));
    const { changes = [], ignored = [], invitations = [] } = stored;
    if (changes.length > 0)
      await emit(tx, ctx, "configuration.imported", null, { kind, changes: changes.length });
    return {
      kind,
      changes,
      ignored: [...imported.ignored, ...ignored],
      invitations: options.dryRun ? [] : invitations,
    };
  });
}
