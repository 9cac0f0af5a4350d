import { Globe } from "lucide-react";
import { Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import type { Presentation, Variant } from "../method-parts";

const variant: Variant = {
  id: "oidc",
  label: "OpenID Connect",
  hint: "A sign-in at another provider, such as Keycloak.",
  takes: "A sign-in at another provider",
  enrol: "Continue to the provider",
  icon: Globe,
  initial: { type: "oidc" },
};

export const oidcPresentation: Presentation = {
  variants: [variant],
  variantOf: () => variant,
  hasBadge: true,
  registersStrangers: false,
  whoMayAsk:
    "When someone from the provider signs in without an account here, a registration request is created.",
  needsSetUp: ({ oidc }) => !oidc.issuer,
  policySettings: () => ({}),
  SettingsFields: onDemand(() => import("./settings-fields"), "OidcFields", Skeleton),
  MembershipActions: null,
  ChangeDialog: null,
};
