import type { Variables } from "@/lib/notifications";
import { inHouseStyle, reference } from "@/lib/notifications/shared";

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
  PORTAL_URL: { description: "The portal's address" },
} as const satisfies Variables;

export type ReminderValues = Record<keyof typeof reminderVariables, string>;

const headline = `${reference("CERTIFICATE_NAME")} ${reference("EXPIRES")}`;

export const defaultReminderTemplate = {
  subject: `Certificate ${headline}`,
  body: inHouseStyle({
    heading: headline,
    paragraphs: [
      `It is valid until <strong>${reference("EXPIRY_DATE")}</strong>, and was issued by ${reference("ISSUER")}.`,
      `It is in ${reference("KEYSTORES")}.`,
    ],
    button: { label: "Open the certificate", link: reference("CERTIFICATE_LINK") },
    footnote: "Reminders end once no store holds this certificate.",
  }),
};
