import type { ServiceType } from "@/lib/identity";
import { certificateLoginStep } from "./certificate/login-step";
import { fidoLoginStep } from "./fido/login-step";
import { ldapLoginStep } from "./ldap/login-step";
import type { LoginStep } from "./method-parts";
import { oidcLoginStep } from "./oidc/login-step";
import { passwordLoginStep } from "./password/login-step";

const loginStepsByType: Record<ServiceType, LoginStep> = {
  fido: fidoLoginStep,
  password: passwordLoginStep,
  certificate: certificateLoginStep,
  ldap: ldapLoginStep,
  oidc: oidcLoginStep,
};

export function loginStepOf({ type }: { type: ServiceType }): LoginStep {
  return loginStepsByType[type];
}
