import type { OfferedService } from "@/lib/identity/services/schema";

/** Says whether these services need the account's name to be typed. */
export function nameHint(withKeys: OfferedService[]): string {
  const needing = withKeys.filter(({ fido }) => fido.requireAccount).map(({ name }) => name);
  if (needing.length === 0)
    return "You can leave this empty: your passkey or security key knows its account.";
  return needing.length === withKeys.length
    ? "The name that you registered."
    : `Needed only for ${needing.join(", ")}.`;
}
