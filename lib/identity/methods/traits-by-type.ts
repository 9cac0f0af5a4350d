import { certificateTraits } from "./certificate/traits";
import { fidoTraits } from "./fido/traits";
import { ldapTraits } from "./ldap/traits";
import { oidcTraits } from "./oidc/traits";
import { passwordTraits } from "./password/traits";
import { type ServiceType, serviceTypes } from "./service-types";
import type { TypeTraits } from "./type-traits";

const traitsByType = {
  fido: fidoTraits,
  password: passwordTraits,
  certificate: certificateTraits,
  ldap: ldapTraits,
  oidc: oidcTraits,
} satisfies Record<ServiceType, TypeTraits>;

export type TraitsByType = typeof traitsByType;

export function traitsOf({ type }: { type: ServiceType }): TypeTraits {
  return traitsByType[type];
}

export function typesWith(
  trait: "usesWebAuthn" | "takesPassword" | "linksByName" | "isExternal",
): ServiceType[] {
  return serviceTypes.filter((type) => traitsByType[type][trait]);
}
