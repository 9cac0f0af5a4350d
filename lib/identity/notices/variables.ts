import type { Variables } from "@/lib/notifications";
import { commonVariables } from "@/lib/notifications/shared";

/** What the three registration mails may name. The aliases are for templates that come from JS7. */
export const registrationVariables = {
  ACCOUNT_NAME: { description: "The name of the account" },
  REGISTRATION_EMAIL_ADDRESS: { description: "The address that the person gave" },
  SERVICE_NAME: { description: "The name of the identity service" },
  REGISTRATION_VERIFY_LINK: {
    description: "Confirms the address; live in the confirmation mail only",
    secret: true,
  },
  REGISTRATION_APPROVAL_LINK: { description: "Opens the request for an approver, after sign-in" },
  ...commonVariables,
  FIDO_IDENTITY_SERVICE: { description: "The same as SERVICE_NAME", alias: true },
  JOC_REVERSE_PROXY_URL: {
    description: "The reverse proxy address from the settings, or else the portal's",
    alias: true,
  },
  JOC_URL: { description: "The same as PORTAL_URL", alias: true },
  JOC_HREF: { description: "The same as PORTAL_URL", alias: true },
  BASE_URL: { description: "The same as PORTAL_URL", alias: true },
  TOKEN: { description: "The same as REGISTRATION_VERIFY_LINK", secret: true, alias: true },
} as const satisfies Variables;

export type RegistrationVariable = Exclude<keyof typeof registrationVariables, keyof typeof commonVariables>;
