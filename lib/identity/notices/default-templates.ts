import { inHouseStyle } from "@/lib/notifications/mail/templates/house-style";
import type { Template } from "@/lib/notifications/mail/templates/schema";
import { reference } from "@/lib/notifications/mail/templates/variables";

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

export const invitationTemplate: Template = {
  ...switchedOn,
  subject: "You are invited to Keystead",
  body: inHouseStyle({
    heading: "Set up your sign-in",
    paragraphs: [
      `<strong>${reference("SENDER")}</strong> invites you to set up a sign-in for the account <strong>${account}</strong>.`,
    ],
    button: { label: "Accept the invitation", link: reference("INVITATION_LINK") },
    footnote: `The link works once, until ${reference("EXPIRY")}. Do not pass it on.`,
  }),
};

export const notReadyTemplate: Pick<Template, "subject" | "body"> = {
  subject: "Your request is approved, but you cannot sign in yet",
  body: inHouseStyle({
    heading: "Something is still missing",
    paragraphs: [
      `Your account <strong>${account}</strong> has been approved in the service <strong>${service}</strong>.`,
      reference("REASON"),
    ],
    button: { label: "Open the portal", link: `${portal}/login` },
    footnote:
      "If a further step is missing, you can ask for it while you sign in. Otherwise ask an administrator.",
  }),
};
