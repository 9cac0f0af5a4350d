import { applyChanges } from "@/lib/core/changes";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { parseInput } from "@/lib/core/parse-input";
import { nameKey } from "@/lib/core/text";
import { namesOf, rolesNamed } from "../roles/find-roles";
import { loadServices } from "../services/find-services";
import type { ApplicationChanges, ApplicationFields, NewApplication } from "./schema";
import { applicationDefaults, validApplicationSchema } from "./schema";

/** What an application would be after `changes`, with names spelt as their owners spell them. */
export async function draftApplication(
  tx: Transaction,
  before: ApplicationFields | NewApplication,
  changes: ApplicationChanges = {},
): Promise<ApplicationFields> {
  const blank = { ...applicationDefaults, name: before.name, type: before.type, clientId: newId() };
  const fields = parseInput(validApplicationSchema, applyChanges(applyChanges(blank, before), changes));
  if (fields.type !== before.type)
    throw fieldError("type", "An application's type cannot be changed. Add another application instead.");
  const wanted = fields.service;
  const service = wanted && (await loadServices(tx)).find((one) => one.nameKey === nameKey(wanted))?.name;
  if (service === undefined) throw fieldError("service", `There is no identity service named "${wanted}".`);
  return { ...fields, roles: namesOf(await rolesNamed(tx, fields.roles)), service };
}
