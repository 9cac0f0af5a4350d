import type { Variables } from "@/lib/notifications";

/** What the three registration mails may name. The last five are for templates that come from JS7. */
export const registrationVariables = {
  ACCOUNT_NAME: { description: "The name of the account" },
  REGISTRATION_EMAIL_ADDRESS: { description: "The address that the person gave" },
  FIDO_IDENTITY_SERVICE: { description: "The name of the identity service" },
  REGISTRATION_VERIFY_LINK: {
    description: "Confirms the address; live in the confirmation mail only",
    secret: true,
  },
  REGISTRATION_APPROVAL_LINK: { description: "Opens the request for an approver, after sign-in" },
  PORTAL_URL: { description: "The portal's address" },
  JOC_REVERSE_PROXY_URL: { description: "The reverse proxy address from the settings, or else the portal's" },
  JOC_URL: { description: "The same as PORTAL_URL" },
  JOC_HREF: { description: "The same as PORTAL_URL" },
  BASE_URL: { description: "The same as PORTAL_URL" },
  TOKEN: {
    description: "The same as REGISTRATION_VERIFY_LINK: a token travels only inside its link",
    secret: true,
  },
} as const satisfies Variables;

export type RegistrationVariable = keyof typeof registrationVariables;
