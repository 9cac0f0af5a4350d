import type { AuthenticationResponseJSON } from "@simplewebauthn/browser";
import { api, call } from "@/components/api/client";
import { hasCode } from "@/components/api/problem";
import type { Registered } from "@/components/identity/methods/method-parts";
import { KeysteadError } from "@/lib/core/errors";
import type { LoginStart, LoginStatus } from "@/lib/identity/login/schema";
import type { RegistrationStart } from "@/lib/identity/registrations/schema";
import { createKey, verifyKey } from "./browser-prompts";
import { signalUnknownKey } from "./signals";

export async function finishLoginStep(response: AuthenticationResponseJSON): Promise<LoginStatus> {
  try {
    return await call(api.login.$post, { json: { response } });
  } catch (error) {
    if (hasCode(error, "key_unknown")) signalUnknownKey(response.id);
    throw error;
  }
}

export async function passLoginStep(start: LoginStart): Promise<LoginStatus> {
  return finishLoginStep(await verifyKey(await call(api.login.options.$post, { json: start })));
}

/** After a lost answer the key may well be stored, and must then stay on the device. */
function isCertainlyNotStored(error: unknown): boolean {
  return (
    error instanceof KeysteadError &&
    !hasCode(error, "unavailable", "internal", "key_already_registered", "challenge_used")
  );
}

export async function registerKey(start: RegistrationStart): Promise<Registered> {
  const response = await createKey(await call(api.registrations.options.$post, { json: start }));
  try {
    return await call(api.registrations.$post, { json: { response } });
  } catch (error) {
    if (isCertainlyNotStored(error)) signalUnknownKey(response.id);
    throw error;
  }
}
