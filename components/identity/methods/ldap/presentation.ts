import { BookUser } from "lucide-react";
import { Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import type { Presentation, Variant } from "../method-parts";

const variant: Variant = {
  id: "ldap",
  label: "LDAP",
  hint: "The password that people have in a directory, such as Active Directory.",
  takes: "A password from the directory",
  enrol: "Link directory account",
  icon: BookUser,
  initial: { type: "ldap" },
};

export const ldapPresentation: Presentation = {
  variants: [variant],
  variantOf: () => variant,
  hasBadge: true,
  registersStrangers: false,
  whoMayAsk:
    "When someone from the directory signs in without an account here, a registration request is created.",
  needsSetUp: ({ ldap }) => !ldap.host,
  policySettings: () => ({}),
  SettingsFields: onDemand(() => import("./settings-fields"), "LdapFields", Skeleton),
  MembershipActions: null,
  ChangeDialog: null,
};
