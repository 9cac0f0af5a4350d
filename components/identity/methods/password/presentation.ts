import { RectangleEllipsis } from "lucide-react";
import { onDemand } from "@/components/ui/on-demand";
import type { Presentation, Variant } from "../method-parts";

const variant: Variant = {
  id: "password",
  label: "Password",
  hint: "Kept here, and set by invitation. Best followed by a passkey or security key.",
  takes: "A password",
  enrol: "Set password",
  icon: RectangleEllipsis,
  initial: { type: "password" },
};

export const passwordPresentation: Presentation = {
  variants: [variant],
  variantOf: () => variant,
  hasBadge: false,
  registersStrangers: false,
  whoMayAsk: "People who have an account can ask for a password. Strangers never can.",
  needsSetUp: () => false,
  policySettings: () => ({}),
  SettingsFields: null,
  MembershipActions: null,
  ChangeDialog: onDemand(() => import("./password-dialog"), "PasswordDialog"),
};
