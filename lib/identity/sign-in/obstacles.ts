import type { Config } from "@/lib/core/config";
import { realmOf } from "../credentials/external-identity";
import { methodOf } from "../methods/methods-by-type";
import type { LoginService } from "../services/find-services";
import { isSetUp } from "../services/find-services";
import type { Obstacle } from "./schema";

// Each reason why an account or a key cannot sign in, in words for its owner and for administrators alike.

function at(service: LoginService, code: Obstacle["code"], message: string): Obstacle {
  return { code, service: service.name, message };
}

export function accountObstacle({
  disabled,
  blocked,
}: {
  disabled: boolean;
  blocked: boolean;
}): Obstacle | null {
  if (blocked) return { code: "blocked", service: null, message: "The name is on the blocklist." };
  return disabled ? { code: "disabled", service: null, message: "The account is disabled." } : null;
}

/** Why nobody at all can pass this service. */
export function serviceObstacle(config: Config, service: LoginService): Obstacle | null {
  const because = (reason: string): Obstacle =>
    at(service, "service_settings", `"${service.name}" ${reason}.`);
  if (service.disabled) return because("is switched off");
  if (!isSetUp(service)) return because("has no server yet");
  const reason = methodOf(service).obstacle(config, service);
  return reason === null ? null : because(reason);
}

export function unusedService(service: LoginService): Obstacle {
  const reason = service.secondFactor
    ? "no service asks for it as a second factor"
    : "other services are required";
  return at(service, "service_settings", `No login goes through "${service.name}": ${reason}.`);
}

export function keyObstacle(
  config: Config,
  service: LoginService,
  key: { rpId: string; backupEligible: boolean },
): Obstacle | null {
  const { keys } = methodOf(service);
  const refusal = keys
    ? keys.refusal(config, service, key)
    : `"${service.name}" takes no passkeys or security keys.`;
  return refusal === null ? null : at(service, "not_accepted", refusal);
}

export function credentialObstacle(service: LoginService, credential: { realm: string }): Obstacle | null {
  return credential.realm === realmOf(service)
    ? null
    : at(
        service,
        "not_accepted",
        `This was linked before "${service.name}" changed its issuer or how it recognises people.`,
      );
}

export function noCredential(service: LoginService): Obstacle {
  const { needed } = methodOf(service).wording;
  return at(service, "no_credential", `The account needs ${needed} for "${service.name}".`);
}

export function noRole(service: LoginService): Obstacle {
  return service.rolesFromGroups
    ? at(service, "service_settings", `None of the account's groups gives a role in "${service.name}".`)
    : at(service, "no_role", `The account needs a role in "${service.name}".`);
}

export const noService: Obstacle = {
  code: "service_settings",
  service: null,
  message: "No identity service is switched on.",
};

export const noServiceToChoose: Obstacle = {
  code: "service_settings",
  service: null,
  message: "Roles cannot be assigned in any identity service that is in use. Choose a service yourself.",
};
