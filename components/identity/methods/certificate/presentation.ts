import { FileBadge } from "lucide-react";
import { Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import type { Presentation, Variant } from "../method-parts";

const variant: Variant = {
  id: "certificate",
  label: "Certificate",
  hint: "A client certificate in the browser or on a smart card.",
  takes: "A client certificate",
  enrol: "Link my certificate",
  icon: FileBadge,
  initial: { type: "certificate" },
};

export const certificatePresentation: Presentation = {
  variants: [variant],
  variantOf: () => variant,
  hasBadge: true,
  registersStrangers: false,
  whoMayAsk:
    "People who have an account can ask to link their certificate. Nobody can register a new account this way.",
  needsSetUp: ({ certificate }) => certificate.trust === "issuers" && certificate.issuers.length === 0,
  policySettings: () => ({}),
  SettingsFields: onDemand(() => import("./settings-fields"), "CertificateFields", Skeleton),
  MembershipActions: onDemand(() => import("./set-certificate"), "SetCertificate"),
  ChangeDialog: null,
};
