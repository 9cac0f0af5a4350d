import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { invalidFields, parseInput } from "@/lib/core/parse-input";
import { nameKey } from "@/lib/core/text";
import { templateNames } from "../mails/default-templates";
import { faultsOfDraft } from "../mails/try-template";
import { type LoginService, loadServices } from "./find-services";
import { type ServiceFields, validServiceSchema } from "./schema";

async function requireSoundTemplates(
  tx: Transaction,
  ctx: Context,
  { name, mail }: ServiceFields,
): Promise<void> {
  for (const template of templateNames) {
    const faults = await faultsOfDraft(tx, ctx, {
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
  if (first)
    throw fieldError(
      path,
      `"${first.name}" has this service as its second factor. Change that first.`,
      "in_use",
    );
}

/** Checks a service on its own and against the others, then stores it. */
export async function storeService(
  tx: Transaction,
  ctx: Context,
  id: string,
  input: ServiceFields,
): Promise<void> {
  const service = parseInput(validServiceSchema, input);
  const { fido, selfRegistration, mail, secondFactorService, ...columns } = service;
  await requireSoundTemplates(tx, ctx, service);

  const others = (await loadServices(tx)).filter((other) => other.id !== id);
  const namesake = others.find((other) => other.nameKey === nameKey(service.name));
  if (namesake)
    throw fieldError("name", `There is already a service named "${namesake.name}".`, "name_taken");
  if (service.disabled) refuseIfNamedAsSecondFactor(others, id, "disabled");
  if (!service.secondFactor) refuseIfNamedAsSecondFactor(others, id, "secondFactor");

  const data = {
    ...columns,
    nameKey: nameKey(service.name),
    secondFactorServiceId: secondFactorService ? findSecondFactor(others, secondFactorService).id : null,
    settings: JSON.stringify({ fido, selfRegistration }),
    mail: JSON.stringify(mail),
  };
  await tx.identityService.upsert({ where: { id }, create: { id, ...data }, update: data });
}
