import { Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import type { Presentation } from "../method-parts";
import { protocols } from "./variants";

export const fidoPresentation: Presentation = {
  variants: [protocols.fido2, protocols.passkey],
  variantOf: ({ fido }) =>
    fido.protocol === "passkey" && fido.acceptRoaming
      ? { ...protocols.passkey, takes: "A passkey on a computer, phone or security key" }
      : protocols[fido.protocol],
  hasBadge: true,
  registersStrangers: true,
  whoMayAsk: "Anyone who reaches the portal can ask for an account.",
  needsSetUp: () => false,
  policySettings: ({ fido: { protocol, userVerification } }) => ({ fido: { protocol, userVerification } }),
  SettingsFields: onDemand(() => import("./settings-fields"), "FidoFields", Skeleton),
  MembershipActions: null,
  ChangeDialog: null,
};
