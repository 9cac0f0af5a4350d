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
  whoMayAsk: "Someone whom the provider knows, and the portal does not, becomes a request on signing in.",
  needsSetUp: ({ oidc }) => !oidc.issuer,
  policySettings: () => ({}),
  SettingsFields: onDemand(() => import("./settings-fields"), "OidcFields", Skeleton),
  MembershipActions: null,
  ChangeDialog: null,
};
