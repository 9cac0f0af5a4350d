import { fieldChanges } from "@/lib/core/audit/field-changes";
import { changedPaths } from "@/lib/core/changes";
import { ownOrigins } from "@/lib/core/config";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { hashToken, newToken } from "@/lib/core/tokens";
import { emit } from "../events";
import { rolesNamed } from "../roles/find-roles";
import { loadServices } from "../services/find-services";
import { endsApplicationSessions, sharesCookies } from "./application-rules";
import type { ApplicationRow } from "./find-applications";
import { toApplication } from "./find-applications";
import type { ApplicationFields, SavedApplication } from "./schema";

export function hasSecret(fields: ApplicationFields): boolean {
  return fields.type === "oidc" && !fields.public;
}

async function requireDistinct(
  tx: Transaction,
  ctx: Context,
  id: string,
  fields: ApplicationFields,
): Promise<void> {
  await requireFreeName(tx.application, "an application", fields.name, id);
  const others = await tx.application.findMany({ where: { id: { not: id } } });
  if (others.some((other) => other.clientId === fields.clientId)) {
    throw fieldError("clientId", "Another application has this client ID.", "name_taken");
  }
  if (fields.type !== "forward-auth") return;
  const taken = [
    ...ownOrigins(ctx.config),
    ...others.filter(({ type }) => type === fields.type).map(({ url }) => url),
  ];
  if (taken.some((url) => sharesCookies(url, fields.url))) {
    const { hostname } = new URL(fields.url);
    throw fieldError(
      "url",
      `The portal or another application is at ${hostname}, and would share its cookies with this one. Give it a host name of its own.`,
    );
  }
}

/** `secret` replaces the stored one. */
export async function storeApplication(
  tx: Transaction,
  ctx: Context,
  row: ApplicationRow | null,
  fields: ApplicationFields,
  secret: string | undefined,
): Promise<void> {
  const id = row?.id ?? newId();
  await requireDistinct(tx, ctx, id, fields);
  const { name, type, clientId, url, disabled, roles, service, ...settings } = fields;
  const data = {
    ...{ name, nameKey: nameKey(name), type, clientId, url, disabled },
    serviceId: (await loadServices(tx)).find((one) => one.name === service)?.id ?? null,
    secretHash: hasSecret(fields) ? (secret ? hashToken(secret) : (row?.secretHash ?? null)) : null,
    settings: JSON.stringify(settings),
    search: searchText(name, settings.description, clientId, url),
  };
  await tx.application.upsert({ where: { id }, create: { id, ...data }, update: data });
  await tx.applicationRole.deleteMany({ where: { applicationId: id } });
  const links = (await rolesNamed(tx, roles)).map((role) => ({ applicationId: id, roleId: role.id }));
  await tx.applicationRole.createMany({ data: links });

  const changed = row ? changedPaths(toApplication(row), fields) : [];
  if (endsApplicationSessions(type, changed)) await tx.visit.deleteMany({ where: { applicationId: id } });
  if (!row) return emit(tx, ctx, "application.created", name, fields);
  const secrets = secret ? ["secret"] : [];
  const changes = fieldChanges(toApplication(row), fields, secrets);
  if (changes.length > 0)
    await emit(tx, ctx, "application.updated", row.name, {
      changed: [...changed, ...secrets],
      ...fields,
      changes,
    });
}

export async function saveApplication(
  tx: Transaction,
  ctx: Context,
  row: ApplicationRow | null,
  fields: ApplicationFields,
): Promise<SavedApplication> {
  const clientSecret = hasSecret(fields) && !row?.secretHash ? newToken() : null;
  await storeApplication(tx, ctx, row, fields, clientSecret ?? undefined);
  return { ...fields, clientSecret };
}
