import type { Config } from "@/lib/core/config";
import type { FidoSettings } from "../services/type-schemas";

/** Whether a stored key can still sign in, after the portal's address or the service's protocol has changed. */
export function keyFits(
  config: Config,
  fido: FidoSettings,
  key: { rpId: string; backupEligible: boolean },
): boolean {
  return key.rpId === config.rpId && !(fido.protocol === "fido2" && key.backupEligible);
}
