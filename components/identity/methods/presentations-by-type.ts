import type { ServiceType } from "@/lib/identity";
import type { OfferedService } from "@/lib/identity/services/schema";
import { certificatePresentation } from "./certificate/presentation";
import { fidoPresentation } from "./fido/presentation";
import { ldapPresentation } from "./ldap/presentation";
import type { Presentation, TypedService, Variant } from "./method-parts";
import { oidcPresentation } from "./oidc/presentation";
import { passwordPresentation } from "./password/presentation";

const presentationsByType: Record<ServiceType, Presentation> = {
  fido: fidoPresentation,
  password: passwordPresentation,
  certificate: certificatePresentation,
  ldap: ldapPresentation,
  oidc: oidcPresentation,
};

export function presentationOf({ type }: { type: ServiceType }): Presentation {
  return presentationsByType[type];
}

export function variantOf(service: TypedService): Variant {
  return presentationOf(service).variantOf(service);
}

export function allVariants(): Variant[] {
  return Object.values(presentationsByType).flatMap(({ variants }) => variants);
}

/** Whether someone without an account can register on the page for it. Other services take requests at the login. */
export function takesStrangers(service: OfferedService): boolean {
  return (
    presentationOf(service).registersStrangers && !service.secondFactor && service.selfRegistration.enabled
  );
}
