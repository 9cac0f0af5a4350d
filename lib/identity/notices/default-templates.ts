import type { Template } from "@/lib/notifications/mail/templates/schema";

const switchedOn = { enabled: true, cc: "", bcc: "", format: "markdown" } as const;

export const defaultTemplates = {
  confirmation: {
    ...switchedOn,
    subject: `Confirm your address for \${ORGANISATION}`,
    body: `# Confirm your address

Someone asked for the account **\${ACCOUNT_NAME}** at \${ORGANISATION}, and gave this address. If that was you, confirm it. An administrator will then look at your request.

[Review and confirm](\${REGISTRATION_VERIFY_LINK})

If it was not you, open the same link and say so, or ignore this mail.
`,
  },
  adminNotice: {
    ...switchedOn,
    subject: `\${ACCOUNT_NAME} is waiting for approval`,
    body: `# A registration is waiting

**\${ACCOUNT_NAME}** (\${REGISTRATION_EMAIL_ADDRESS}) has registered in the service **\${SERVICE_NAME}**, and cannot sign in until the request is approved.

[Review the request](\${REGISTRATION_APPROVAL_LINK})

The link asks you to sign in first. Opening it decides nothing.
`,
  },
  approved: {
    ...switchedOn,
    subject: `Your \${ORGANISATION} account is ready`,
    body: `# You can sign in now

Your account **\${ACCOUNT_NAME}** has been approved.

[Sign in](\${PORTAL_URL}/login)

Sign in the same way as when you registered.
`,
  },
} satisfies Record<string, Template>;

export type TemplateName = keyof typeof defaultTemplates;

export const templateNames = Object.keys(defaultTemplates) as TemplateName[];

export const templatePurposes: Record<TemplateName, { label: string; description: string }> = {
  confirmation: { label: "Confirmation mail", description: "Asks the person to confirm their address." },
  adminNotice: { label: "Notice to approvers", description: "Tells approvers that a request is waiting." },
  approved: { label: "Approval mail", description: "Tells the person that they can sign in." },
};
