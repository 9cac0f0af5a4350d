import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { summariseCertificate } from "@/lib/formats/x509/describe";
import type { ConnectionUser } from "@/lib/notifications";
import { toCertificate } from "@/lib/pki/inventory";
import type { Baseline, BaselineQuery } from "./schema";

export const alarming = { notIn: ["unchanged", "waiting"] } satisfies Prisma.StringFilter;

export async function requireBaseline(db: Reader, name: string): Promise<Rows.Baseline> {
  const baseline = await db.baseline.findUnique({ where: { nameKey: nameKey(name) } });
  if (!baseline) throw new KeysteadError("not_found", `There is no baseline named "${name}".`);
  return baseline;
}

export function toBaseline(row: Rows.Baseline): Baseline {
  return {
    name: row.name,
    description: row.description,
    everyHours: row.everyHours,
    notify: row.notify,
    connection: row.connection,
    result: row.result as Baseline["result"],
    checkedAt: row.checkedAt?.toISOString() ?? null,
    dueAt: row.dueAt?.toISOString() ?? null,
    algorithm: row.algorithm,
    files: row.files,
    exclusions: JSON.parse(row.exclusions),
    signedAt: row.signedAt.toISOString(),
    registrySha256: row.registrySha256,
    certificate: summariseCertificate(toCertificate({ der: row.certificateDer })),
  };
}

export async function getBaseline(ctx: Context, name: string): Promise<Baseline> {
  return toBaseline(await requireBaseline(ctx.db.read, name));
}

export async function listBaselines(ctx: Context, query: BaselineQuery): Promise<Page<Baseline>> {
  const { where, ...paging } = byName(query);
  const result = query.state === "alarming" ? alarming : query.state;
  const rows = await ctx.db.read.baseline.findMany({ where: { ...where, result }, ...paging });
  return toPage(rows, query, (row) => row.nameKey, toBaseline);
}

export async function registryOf(ctx: Context, name: string): Promise<Uint8Array> {
  const { id } = await requireBaseline(ctx.db.read, name);
  return (await ctx.db.read.baselineRegistry.findUniqueOrThrow({ where: { baselineId: id } })).content;
}

export async function certificateOf(ctx: Context, name: string): Promise<Uint8Array> {
  const { certificateDer } = await requireBaseline(ctx.db.read, name);
  return Buffer.from(certificatesToPem([toCertificate({ der: certificateDer })]));
}

export async function listBaselineConnections(db: Reader): Promise<ConnectionUser[]> {
  const rows = await db.baseline.findMany({ select: { name: true, connection: true } });
  return rows.map(({ name, connection }) => ({ who: `The baseline "${name}"`, connection }));
}
