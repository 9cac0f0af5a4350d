import { changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { offload } from "@/lib/core/workers/offload";
import { sha256 } from "@/lib/formats/fingerprint";
import { DEFAULT_CONNECTION } from "@/lib/notifications";
import type { RegistryDetails } from "../events";
import { emit } from "../events";
import type { tasks, UploadedRegistry } from "../worker";
import { dueAfter } from "./due-time";
import { requireBaseline, toBaseline } from "./find-baselines";
import type { Baseline, BaselineFields, NewBaseline, NewRegistry } from "./schema";

const inWorker = offload<typeof tasks>("pki/integrity");

const defaults = { description: "", everyHours: null, notify: "", connection: DEFAULT_CONNECTION };

type NameColumns = Pick<Rows.Baseline, "id" | "nameKey" | "search">;
type RegistryColumns = Omit<Rows.Baseline, keyof BaselineFields | keyof NameColumns | "checkedAt" | "dueAt">;

async function nameColumns(
  db: Reader,
  id: string,
  { name, description }: BaselineFields,
): Promise<NameColumns> {
  await requireFreeName(db.baseline, "a baseline", name, id);
  return { id, nameKey: nameKey(name), search: searchText(name, description) };
}

function registryColumns(registry: UploadedRegistry): RegistryColumns {
  return {
    certificateDer: new Uint8Array(registry.certificateDer),
    registrySha256: registry.sha256,
    algorithm: registry.algorithm,
    files: registry.files,
    exclusions: JSON.stringify(registry.exclusions),
    signedAt: registry.createdAt,
    result: "waiting",
    news: null,
  };
}

function auditDetails(registry: UploadedRegistry): RegistryDetails {
  return { registry: registry.sha256, certificate: sha256(registry.certificateDer), files: registry.files };
}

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

export function updateBaseline(
  ctx: Context,
  name: string,
  changes: Partial<BaselineFields>,
): Promise<Baseline> {
  return ctx.db.write(async (tx) => {
    const before = await requireBaseline(tx, name);
    const after = { ...before, ...changes };
    if (changedPaths(before, after).length === 0) return toBaseline(before);
    const dueAt =
      after.everyHours === before.everyHours ? before.dueAt : dueAfter(ctx.clock.now(), after.everyHours);
    const data = { ...changes, ...(await nameColumns(tx, before.id, after)), dueAt };
    await emit(tx, ctx, "baseline.updated", before.name, changes);
    return toBaseline(await tx.baseline.update({ where: { id: before.id }, data }));
  });
}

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

export function deleteBaseline(ctx: Context, name: string): Promise<void> {
  return ctx.db.write(async (tx) => {
    const baseline = await requireBaseline(tx, name);
    await tx.baseline.delete({ where: { id: baseline.id } });
    await emit(tx, ctx, "baseline.deleted", baseline.name, { result: baseline.result });
  });
}
