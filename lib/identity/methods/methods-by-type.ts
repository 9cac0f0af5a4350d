import { certificateMethod } from "./certificate/method";
import { fidoMethod } from "./fido/method";
import type { IdentityMethod } from "./identity-method";
import { ldapMethod } from "./ldap/method";
import { oidcMethod } from "./oidc/method";
import { passwordMethod } from "./password/method";
import type { ServiceType } from "./service-types";
import type { TraitsByType } from "./traits-by-type";

const methodsByType = {
  fido: fidoMethod,
  password: passwordMethod,
  certificate: certificateMethod,
  ldap: ldapMethod,
  oidc: oidcMethod,
} satisfies { [Type in ServiceType]: IdentityMethod<TraitsByType[Type]> };

export function methodOf({ type }: { type: ServiceType }): IdentityMethod {
  return methodsByType[type];
}

/** Whether typed passwords leave the portal for the service's server. */
export function forwardsPasswords(service: { type: ServiceType }): boolean {
  return methodOf(service).password?.checkedBy === "server";
}
