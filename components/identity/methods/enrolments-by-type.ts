import type { ServiceType } from "@/lib/identity";
import { certificateEnrolment } from "./certificate/enrolment";
import { fidoEnrolment } from "./fido/enrolment";
import { ldapEnrolment } from "./ldap/enrolment";
import type { Enrolment } from "./method-parts";
import { oidcEnrolment } from "./oidc/enrolment";
import { passwordEnrolment } from "./password/enrolment";

const enrolmentsByType: Record<ServiceType, Enrolment> = {
  fido: fidoEnrolment,
  password: passwordEnrolment,
  certificate: certificateEnrolment,
  ldap: ldapEnrolment,
  oidc: oidcEnrolment,
};

export function enrolmentOf({ type }: { type: ServiceType }): Enrolment {
  return enrolmentsByType[type];
}
