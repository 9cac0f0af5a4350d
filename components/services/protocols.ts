import { Fingerprint, type LucideIcon, Usb } from "lucide-react";
import type { FidoSettings } from "@/lib/identity/services/type-schemas";

export const protocols: Record<FidoSettings["protocol"], { label: string; hint: string; icon: LucideIcon }> =
  {
    fido2: {
      label: "FIDO2",
      hint: "A security key with a PIN. It cannot be copied, or recovered.",
      icon: Usb,
    },
    passkey: {
      label: "Passkeys",
      hint: "Kept by a computer or phone, and often synced between them.",
      icon: Fingerprint,
    },
  };

export const protocolOptions = Object.entries(protocols).map(([value, { label, hint }]) => ({
  value,
  label,
  hint,
}));

/** What a person needs at hand for a service. */
export function whatItTakes({
  protocol,
  acceptRoaming,
}: Pick<FidoSettings, "protocol" | "acceptRoaming">): string {
  if (protocol === "fido2") return "A security key with a PIN";
  return acceptRoaming ? "A passkey on a computer, phone or key" : "A passkey on this device";
}
