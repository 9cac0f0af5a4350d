import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { nameTaken } from "@/lib/core/free-name";
import { invalidFields } from "@/lib/core/parse-input";
import { nameKey } from "@/lib/core/text";
import { methodOf } from "../methods/methods-by-type";
import { ownSection } from "../methods/type-settings";
import { templateNames } from "../notices/default-templates";
import { faultsOfDraft } from "../notices/try-template";
import { recordGrantor } from "../privileges/grantor";
import { storeMappings } from "../roles/group-roles";
import { type LoginService, loadServices } from "./find-services";
import type { ServiceFields } from "./schema";
import type { ServiceDraft } from "./service-draft";
import { sealSecrets } from "./service-secrets";

async function requireSoundTemplates(db: Reader, ctx: Context, { name, mail }: ServiceFields): Promise<void> {
  for (const template of templateNames) {
    const faults = await faultsOfDraft(db, ctx, {
      ...mail[template],
      service: name,
      contentType: mail.contentType,
    });
    if (faults.length === 0) continue;
    throw invalidFields(faults.map(({ path, message }) => ({ path: `mail.${template}.${path}`, message })));
  }
}

function findSecondFactor(others: LoginService[], name: string): LoginService {
  const service = others.find((other) => other.nameKey === nameKey(name));
  if (service?.secondFactor && !service.disabled) return service;
  throw fieldError(
    "secondFactorService",
    service
      ? `"${service.name}" must be switched on and used as a second factor.`
      : `There is no other identity service named "${name}".`,
  );
}

export function refuseIfNamedAsSecondFactor(services: LoginService[], id: string, path: string): void {
  const first = services.find((service) => service.secondFactorServiceId === id);
  if (!first) return;
  const message = `"${first.name}" has this service as its second factor. Change that first.`;
  throw fieldError(path, message, "in_use");
}

/** Checks a draft against the other services, and returns it as a login would see it. */
export function placeAmong(services: LoginService[], { id, fields }: ServiceDraft): LoginService {
  const others = services.filter((other) => other.id !== id);
  const namesake = others.find((other) => other.nameKey === nameKey(fields.name));
  if (namesake) throw nameTaken("a service", namesake.name);
  if (fields.disabled) refuseIfNamedAsSecondFactor(others, id, "disabled");
  if (!fields.secondFactor) refuseIfNamedAsSecondFactor(others, id, "secondFactor");

  const { mail: _, groupRoles, secondFactorService, ...shared } = fields;
  return {
    ...shared,
    id,
    nameKey: nameKey(fields.name),
    secondFactorServiceId: secondFactorService ? findSecondFactor(others, secondFactorService).id : null,
    rolesFromGroups: groupRoles.enabled,
  };
}

export async function storeService(tx: Transaction, ctx: Context, draft: ServiceDraft): Promise<void> {
  await requireSoundTemplates(tx, ctx, draft.fields);
  const service = placeAmong(await loadServices(tx), draft);
  const { id, name, type, ordering, required, disabled, secondFactor, secondFactorServiceId } = service;
  const { label, selfRegistration, rolesFromGroups } = service;
  const data = {
    ...{
      name,
      nameKey: service.nameKey,
      type,
      ordering,
      required,
      disabled,
      secondFactor,
      secondFactorServiceId,
    },
    ...sealSecrets(ctx, id, draft.secrets),
    settings: JSON.stringify({ ...ownSection(service), label, selfRegistration, rolesFromGroups }),
    mail: JSON.stringify(draft.fields.mail),
    ...(methodOf(service).grantsTrust(draft) && { trustGrantor: recordGrantor(ctx) }),
  };
  await tx.identityService.upsert({ where: { id }, create: { id, ...data }, update: data });
  if (draft.changed.some((path) => path.startsWith("groupRoles."))) {
    await storeMappings(tx, service, draft.fields.groupRoles.mappings);
  }
}
