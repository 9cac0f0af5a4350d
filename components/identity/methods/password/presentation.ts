import { RectangleEllipsis } from "lucide-react";
import { onDemand } from "@/components/ui/on-demand";
import type { Presentation, Variant } from "../method-parts";

const variant: Variant = {
  id: "password",
  label: "Password",
  hint: "A password stored in Keystead, set through an invitation. Best with a passkey or security key as a second factor.",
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
  whoMayAsk: "People who have an account can ask for a password. Nobody can register a new account this way.",
  needsSetUp: () => false,
  policySettings: () => ({}),
  SettingsFields: null,
  MembershipActions: null,
  ChangeDialog: onDemand(() => import("./password-dialog"), "PasswordDialog"),
};
