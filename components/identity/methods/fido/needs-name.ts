import type { OfferedService } from "@/lib/identity/services/schema";

/** Whether a WebAuthn service must be told the account's name before its prompt. */
export function needsName({ fido }: OfferedService): boolean {
  return fido.requireAccount;
}
