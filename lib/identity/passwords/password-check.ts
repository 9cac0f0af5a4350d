import { KeysteadError } from "@/lib/core/errors";
import type { ForwardedPassword, LocalPassword } from "../methods/identity-method";
import { methodOf } from "../methods/methods-by-type";
import type { LoginService } from "../services/find-services";

export function passwordCheckOf(service: LoginService): LocalPassword | ForwardedPassword {
  const { password } = methodOf(service);
  if (!password) throw new KeysteadError("service_not_offered", `"${service.name}" takes no password.`);
  return password;
}

/** One message for every failure, so that it does not show which names exist. `reason` is for the login history. */
export function wrongPassword(reason: unknown): KeysteadError {
  return new KeysteadError("sign_in_failed", "The name or the password is not right.", { cause: reason });
}
