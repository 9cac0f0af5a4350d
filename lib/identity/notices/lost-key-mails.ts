import { defineMailTemplate } from "@/lib/notifications";

const ACCOUNT_NAME = { description: "The name of the account", sample: "colleague" };
const SERVICE_NAME = { description: "The name of the identity service", sample: "passkeys" };
const DATE = { description: "When it happened", sample: new Date("2030-01-31T09:30Z") };

export const lostKeyLinkMail = defineMailTemplate({
  key: "lost-key",
  group: "Security warnings",
  label: "Lost key: the link",
  description: 'Goes to an account\'s verified address when someone uses "Lost your key?".',
  warning: true,
  variables: {
    ACCOUNT_NAME,
    RECOVERY_LINK: {
      description: "Registers a new passkey or security key",
      sample: "/lost-key",
      secret: true,
      required: true,
    },
    EXPIRY_DATE: { ...DATE, description: "When the link stops working" },
  },
  subject: `Replace your lost key for \${ORGANISATION}`,
  body: `# Lost your key?

Someone asked to replace a lost passkey or security key of the account **\${ACCOUNT_NAME}**. If that was you, register a new one. It works once an administrator has approved it.

[Register a new passkey or security key](\${RECOVERY_LINK})

The link works once, until \${EXPIRY_DATE}. Do not pass it on. If you did not ask, ignore this mail: nothing has changed.
`,
});

export const lostKeyAdviceMail = defineMailTemplate({
  key: "lost-key-advice",
  group: "People",
  label: "Lost key: nothing to replace",
  description: "Replaces the lost-key link for someone whose login takes no passkey or security key.",
  variables: { ACCOUNT_NAME },
  subject: `How to get back into \${ORGANISATION}`,
  body: `# Cannot sign in?

Someone asked to replace a lost key of the account **\${ACCOUNT_NAME}**, but it does not sign in with a passkey or security key.

- If you have forgotten your password for this portal, or lost your certificate, ask an administrator for an invitation. It lets you set a new one.
- If you sign in through your organisation's directory or another provider, reset your password there.

If you did not ask, ignore this mail: nothing has changed.
`,
});

export const recoveryRequestedMail = defineMailTemplate({
  key: "recovery-requested",
  group: "Security warnings",
  label: "Lost key: request made",
  description: "Tells an account's owner that a new key was registered from a lost-key link.",
  warning: true,
  variables: {
    ACCOUNT_NAME,
    SERVICE_NAME,
    DATE,
    CANCEL_LINK: {
      description: "Cancels the request",
      sample: "/lost-key/cancel",
      secret: true,
      required: true,
    },
  },
  subject: `A replacement key was requested for your \${ORGANISATION} account`,
  body: `# A replacement key is waiting for approval

On \${DATE}, someone registered a new passkey or security key for the account **\${ACCOUNT_NAME}** in the service **\${SERVICE_NAME}**, to replace a lost one. An administrator may contact you before they approve it.

If it was not you, someone else can read your mail. Cancel the request, and tell an administrator at once.

[Review or cancel the request](\${CANCEL_LINK})
`,
});

export const recoveryApproversMail = defineMailTemplate({
  key: "recovery-waiting",
  group: "Security warnings",
  warning: true,
  label: "Lost key: waiting for approval",
  description: "Goes to those who can approve a recovery, also where a service's own notice is off.",
  variables: {
    ACCOUNT_NAME,
    SERVICE_NAME,
    APPROVAL_LINK: {
      description: "Opens the request, after sign-in",
      sample: "/registrations",
      required: true,
    },
  },
  subject: `Recovery: \${ACCOUNT_NAME} has lost a key and is waiting for approval`,
  body: `# A recovery is waiting

Someone has registered a new passkey or security key for the existing account **\${ACCOUNT_NAME}** in the service **\${SERVICE_NAME}**, from a "Lost your key?" link.

That shows only that they can read the account's mail. **Before you approve, ask its owner by phone or in person** whether it was them.

[Review the request](\${APPROVAL_LINK})
`,
});

export const recoveryDecidedMail = defineMailTemplate({
  key: "recovery-decided",
  group: "Security warnings",
  label: "Lost key: decision",
  description: "Tells an account's owner that a recovery was approved or rejected.",
  warning: true,
  variables: {
    ACCOUNT_NAME,
    SERVICE_NAME,
    DECISION: { description: '"approved" or "rejected"', sample: "approved" },
    DECIDED_BY: { description: "Who decided", sample: "admin" },
    DETAILS: {
      description: "The reason, or whether it signs in now",
      sample: "You can sign in with it now.",
    },
  },
  subject: `The replacement key for your \${ORGANISATION} account was \${DECISION}`,
  body: `# The replacement key was \${DECISION}

\${DECIDED_BY} has \${DECISION} the new passkey or security key for the account **\${ACCOUNT_NAME}** in the service **\${SERVICE_NAME}**.

\${DETAILS}

[Open the portal](\${PORTAL_URL}/login)

If you did not ask for a replacement, tell an administrator at once.
`,
});

export const lostKeyMails = [
  lostKeyLinkMail,
  lostKeyAdviceMail,
  recoveryRequestedMail,
  recoveryApproversMail,
  recoveryDecidedMail,
];
