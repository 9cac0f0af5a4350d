// A type's settings are a section under the type's name. The API shows every service with all sections.

import { z } from "zod";
import { certificateTrustDefaults, certificateTrustSchema } from "./certificate/settings";
import { fidoDefaults, fidoSchema } from "./fido/settings";
import { ldapDefaults, ldapSchema } from "./ldap/settings";
import { oidcDefaults, oidcSchema } from "./oidc/settings";
import { type ServiceType, serviceTypes } from "./service-types";

export const serviceTypeSchema = z.enum(serviceTypes);

type TypeWithoutSettings = "password";

export const typeSettingsSchema = z.object({
  fido: fidoSchema,
  certificate: certificateTrustSchema,
  ldap: ldapSchema,
  oidc: oidcSchema,
} satisfies Record<Exclude<ServiceType, TypeWithoutSettings>, z.ZodObject>);
export type TypeSettings = z.output<typeof typeSettingsSchema>;

export const typeDefaults: TypeSettings = {
  fido: fidoDefaults,
  certificate: certificateTrustDefaults,
  ldap: ldapDefaults,
  oidc: oidcDefaults,
};

const sections = typeSettingsSchema.keyof().options;

/** The sections that belong to other types. */
export function foreignSections(type: ServiceType): (keyof TypeSettings)[] {
  return sections.filter((section) => section !== type);
}

/** The section of the service's own type, under its name. Empty for a type without settings. */
export function ownSection(service: TypeSettings & { type: ServiceType }): Partial<TypeSettings> {
  const own = sections.filter((section) => section === service.type);
  return Object.fromEntries(own.map((section) => [section, service[section]]));
}
