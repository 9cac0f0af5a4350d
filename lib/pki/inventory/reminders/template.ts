import type { Variables } from "@/lib/notifications";
import { commonVariables } from "@/lib/notifications/shared";

export const reminderVariables = {
  CERTIFICATE_NAME: { description: "The certificate's common name" },
  EXPIRES: { description: '"expires in 7 days", or "has expired"' },
  EXPIRY_DATE: { description: "When it ends, in UTC" },
  DAYS_LEFT: { description: "The number of days until then" },
  SUBJECT: { description: "Its subject" },
  ISSUER: { description: "Its issuer" },
  ALTERNATIVE_NAMES: { description: "Its alternative names" },
  FINGERPRINT: { description: "Its SHA-256 fingerprint" },
  KEYSTORES: { description: "The stores and entries that hold it" },
  CERTIFICATE_LINK: { description: "Opens it in the portal, after sign-in" },
  ...commonVariables,
} as const satisfies Variables;

export type ReminderValues = Record<
  Exclude<keyof typeof reminderVariables, keyof typeof commonVariables>,
  string
>;

export const defaultReminderTemplate = {
  format: "markdown",
  subject: `Certificate \${CERTIFICATE_NAME} \${EXPIRES}`,
  body: `# \${CERTIFICATE_NAME} \${EXPIRES}

It is valid until **\${EXPIRY_DATE}**, and was issued by \${ISSUER}.

It is in \${KEYSTORES}.

[Open the certificate](\${CERTIFICATE_LINK})

Reminders end once no store holds this certificate.
`,
} as const;
