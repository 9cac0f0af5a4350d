import type { Template } from "@/lib/notifications/mail/templates/schema";
import { inHouseStyle, reference } from "@/lib/notifications/shared";

const account = reference("ACCOUNT_NAME");
const service = reference("FIDO_IDENTITY_SERVICE");
const portal = reference("PORTAL_URL");
const switchedOn = { enabled: true, cc: "", bcc: "" };

export const defaultTemplates = {
  confirmation: {
    ...switchedOn,
    subject: "Confirm your address for Keystead",
    body: inHouseStyle({
      heading: "Confirm your address",
      paragraphs: [
        `Someone asked for the account <strong>${account}</strong> in the service <strong>${service}</strong>, and gave this address.`,
        "If that was you, confirm it. An administrator will then look at your request.",
      ],
      button: { label: "Review and confirm", link: reference("REGISTRATION_VERIFY_LINK") },
      footnote: "If it was not you, open the same link and say so, or ignore this mail.",
    }),
  },
  adminNotice: {
    ...switchedOn,
    subject: `${account} is waiting for approval`,
    body: inHouseStyle({
      heading: "A registration is waiting",
      paragraphs: [
        `<strong>${account}</strong> (${reference("REGISTRATION_EMAIL_ADDRESS")}) has registered in the service <strong>${service}</strong>.`,
        "Nobody can sign in with it until the request is approved.",
      ],
      button: { label: "Review the request", link: reference("REGISTRATION_APPROVAL_LINK") },
      footnote: "The link asks you to sign in first. Opening it decides nothing.",
    }),
  },
  approved: {
    ...switchedOn,
    subject: "Your Keystead account is ready",
    body: inHouseStyle({
      heading: "You can sign in now",
      paragraphs: [
        `Your account <strong>${account}</strong> has been approved in the service <strong>${service}</strong>.`,
      ],
      button: { label: "Sign in", link: `${portal}/login` },
      footnote: "Sign in the same way as when you registered.",
    }),
  },
} satisfies Record<string, Template>;

export type TemplateName = keyof typeof defaultTemplates;

export const templateNames = Object.keys(defaultTemplates) as TemplateName[];
