import { Fingerprint, Usb } from "lucide-react";
import type { Variant } from "@/components/identity/methods/method-parts";
import type { FidoSettings } from "@/lib/identity";

export const protocols: Record<FidoSettings["protocol"], Variant> = {
  fido2: {
    id: "fido2",
    label: "FIDO2",
    hint: "A security key with a PIN. It cannot be copied, or recovered.",
    takes: "A security key with a PIN",
    enrol: "Register security key",
    icon: Usb,
    initial: { type: "fido", fido: { protocol: "fido2" } },
  },
  passkey: {
    id: "passkey",
    label: "Passkeys",
    hint: "Kept by a computer or phone, and often synced between them.",
    takes: "A passkey on this device",
    enrol: "Create passkey",
    icon: Fingerprint,
    initial: { type: "fido", fido: { protocol: "passkey" } },
  },
};
