import { applyChanges, changedPaths } from "@/lib/core/changes";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { parseInput } from "@/lib/core/parse-input";
import { nameKey } from "@/lib/core/text";
import { withFormat } from "@/lib/notifications";
import { methodOf } from "../methods/methods-by-type";
import { defaultTemplates, templateNames } from "../notices/default-templates";
import { fieldsOf, loadServices, type ServiceRow } from "./find-services";
import {
  type NewService,
  type ServiceChanges,
  type ServiceFields,
  serviceDefaults,
  validServiceSchema,
} from "./schema";
import type { ServiceDraft } from "./service-draft";
import { noSecrets, openSecrets } from "./service-secrets";

/** Sorts the mappings, drops duplicates and corrects the case of role names, so that an equal set is no change. */
async function withTidyMappings(db: Reader, fields: ServiceFields): Promise<ServiceFields> {
  if (fields.groupRoles.mappings.length === 0) return fields;
  const roles = new Map((await db.role.findMany()).map((role) => [role.nameKey, role.name]));
  const named = fields.groupRoles.mappings.map(({ group, role }, index) => {
    const name = roles.get(nameKey(role));
    if (!name) throw fieldError(`groupRoles.mappings.${index}.role`, `There is no role named "${role}".`);
    return [`${group}\n${name}`, { group, role: name }] as const;
  });
  const mappings = [...new Map(named)].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, mapping]) => mapping);
  return { ...fields, groupRoles: { ...fields.groupRoles, mappings } };
}

function withTemplateFormats(current: ServiceFields, changes: ServiceChanges): ServiceChanges {
  const mail = { ...changes.mail };
  for (const name of templateNames)
    mail[name] &&= withFormat(mail[name], [current.mail[name], defaultTemplates[name]]);
  return { ...changes, mail };
}

async function draft(
  db: Reader,
  ctx: Context,
  start: Pick<ServiceDraft, "id" | "before" | "fields" | "secrets">,
  { secret, members: _members, hasSecret: _hasSecret, ...changes }: ServiceChanges,
): Promise<ServiceDraft> {
  const current = await withTidyMappings(db, start.fields);
  const edited = await withTidyMappings(
    db,
    parseInput(validServiceSchema, applyChanges(current, withTemplateFormats(current, changes))),
  );
  if (edited.type !== current.type)
    throw fieldError("type", "A service's type cannot be changed. Add another service instead.");

  const { prepare, server } = methodOf(edited);
  // A stored secret is only ever sent to the server that it was entered for.
  const keptSecret =
    server?.secretRecipient(current) === server?.secretRecipient(edited) ? start.secrets.secret : "";
  const requested = { fields: edited, secrets: { ...start.secrets, secret: secret ?? keptSecret } };
  const { fields, secrets } = await prepare(db, ctx, requested, changes);

  const changed = [...changedPaths(current, fields), ...changedPaths(start.secrets, secrets)];
  return { ...start, fields, secrets, changed };
}

export async function draftNewService(db: Reader, ctx: Context, input: NewService): Promise<ServiceDraft> {
  const ordering = ((await loadServices(db)).at(-1)?.ordering ?? 0) + 1;
  const fields = { ...serviceDefaults, name: input.name, type: input.type, ordering };
  return draft(db, ctx, { id: newId(), before: null, fields, secrets: noSecrets }, input);
}

export function draftChanges(
  db: Reader,
  ctx: Context,
  row: ServiceRow,
  changes: ServiceChanges,
): Promise<ServiceDraft> {
  const before = fieldsOf(row);
  return draft(db, ctx, { id: row.id, before, fields: before, secrets: openSecrets(ctx, row) }, changes);
}
