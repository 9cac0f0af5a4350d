import type { Context } from "@/lib/core/context";
import type { Prisma, Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { namesOf } from "../roles/find-roles";
import { type ApplicationFields, applicationSettingsSchema, applicationTypeSchema } from "./schema";

export const withRolesAndService = {
  roles: { select: { role: { select: { name: true } } } },
  service: { select: { name: true } },
} as const;

export type ApplicationRow = Prisma.ApplicationGetPayload<{ include: typeof withRolesAndService }>;

export function toApplication(row: ApplicationRow): ApplicationFields {
  return {
    name: row.name,
    type: applicationTypeSchema.parse(row.type),
    clientId: row.clientId,
    url: row.url,
    roles: namesOf(row.roles.map(({ role }) => role)),
    service: row.service?.name ?? null,
    disabled: row.disabled,
    ...applicationSettingsSchema.parse(JSON.parse(row.settings)),
  };
}

export function findApplication(db: Reader, name: string): Promise<ApplicationRow | null> {
  return db.application.findUnique({ where: { nameKey: nameKey(name) }, include: withRolesAndService });
}

export async function requireApplication(db: Reader, name: string): Promise<ApplicationRow> {
  const row = await findApplication(db, name);
  if (!row) throw new KeysteadError("not_found", `There is no application named "${name}".`);
  return row;
}

export async function listApplications(ctx: Context, query: ListQuery): Promise<Page<ApplicationFields>> {
  const rows = await ctx.db.read.application.findMany({ ...byName(query), include: withRolesAndService });
  return toPage(rows, query, (row) => row.nameKey, toApplication);
}
