import { api, call } from "@/components/api/client";
import { passLoginStep } from "@/components/identity/methods/fido/ceremonies";
import {
  goToProvider,
  signInWithProvider,
  statusAfterAuthorization,
} from "@/components/identity/methods/oidc/authorization-requests";
import type { LoginStart, LoginStatus } from "@/lib/identity/login/schema";
import type { OfferedService } from "@/lib/identity/services/schema";

interface Step extends LoginStart {
  account: string;
  password: string;
}

/** One step of a login, in the way that its type of service asks for. `goesOnTo` is that of the `Login`. */
export async function passStep(
  type: OfferedService["type"],
  { password, account, ...start }: Step,
  goesOnTo: string | undefined,
): Promise<LoginStatus> {
  switch (type) {
    case "fido":
      return passLoginStep({ ...start, account });
    case "certificate":
      return call(api.login.certificate.$post, { json: start });
    case "oidc":
      return goesOnTo
        ? goToProvider(start, goesOnTo)
        : signInWithProvider(start).then(statusAfterAuthorization);
    default:
      return call(api.login.password.$post, { json: { ...start, account, password } });
  }
}
