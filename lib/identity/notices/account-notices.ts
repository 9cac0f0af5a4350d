import type { Context } from "@/lib/core/context";
import { granting } from "@/lib/core/permissions/permission-set";
import { defineMailTemplate, fillTemplate, type Notice } from "@/lib/notifications";
import type { IssuedLink } from "../events";

const ACCOUNT_NAME = { description: "The name of the account", sample: "colleague" };
const DATE = { description: "When it happened", sample: new Date("2030-01-31T09:30Z") };
const CHANGED_BY = { description: "Who did it", sample: "admin" };

const addressLinkMail = defineMailTemplate({
  key: "address-confirmation",
  group: "People",
  label: "Confirm an account's address",
  description: "Goes to an address that someone wants to verify on their profile, or to change to.",
  variables: {
    ACCOUNT_NAME,
    CONFIRMATION_LINK: {
      description: "Verifies the address",
      sample: "/confirm-address",
      secret: true,
      required: true,
    },
    EXPIRY_DATE: { ...DATE, description: "When the link stops working" },
  },
  subject: `Confirm your address for \${ORGANISATION}`,
  body: `# Confirm your address

The account **\${ACCOUNT_NAME}** at \${ORGANISATION} asks to use this mail address.

[Review and confirm](\${CONFIRMATION_LINK})

The link works once, until \${EXPIRY_DATE}. If that is not your account, do not confirm: its owner could then pass for you.
`,
});

const addressChangedMail = defineMailTemplate({
  key: "address-changed",
  group: "Security warnings",
  label: "Address changed",
  description: "Goes to an account's old address when it gets another, or loses it.",
  warning: true,
  variables: {
    ACCOUNT_NAME,
    NEW_ADDRESS: { description: 'The new address, or "no address"', sample: "colleague@example.org" },
    CHANGED_BY,
    DATE,
  },
  subject: `The address of your \${ORGANISATION} account has changed`,
  body: `# Your address has changed

Mail for the account **\${ACCOUNT_NAME}** now goes to **\${NEW_ADDRESS}**. This was done by \${CHANGED_BY} on \${DATE}.

If you did not expect this, tell an administrator at once. You will get no more warnings here.
`,
});

const renamedMail = defineMailTemplate({
  key: "account-renamed",
  group: "Security warnings",
  label: "Account renamed",
  description: "Tells an account's owner its new name.",
  warning: true,
  variables: {
    ACCOUNT_NAME: { ...ACCOUNT_NAME, description: "The new name" },
    OLD_NAME: { description: "The name that it had", sample: "newcomer" },
    CHANGED_BY,
    DATE,
  },
  subject: `Your \${ORGANISATION} account is now called \${ACCOUNT_NAME}`,
  body: `# Your account has a new name

The account **\${OLD_NAME}** is now called **\${ACCOUNT_NAME}**. This was done by \${CHANGED_BY} on \${DATE}.

Type the new name where the portal asks for your account name. Your passkeys, security keys and passwords work as before, though your device may still show the old name.

[Sign in](\${PORTAL_URL}/login)

If you did not expect this, tell an administrator at once.
`,
});

export const accountMails = [addressLinkMail, addressChangedMail, renamedMail];

export function addressLinkNotices(ctx: Context, account: string, link: IssuedLink): Notice[] {
  const content = fillTemplate(
    addressLinkMail,
    {
      ACCOUNT_NAME: account,
      CONFIRMATION_LINK: `${ctx.config.url}/confirm-address?token=${link.token}`,
      EXPIRY_DATE: link.expiresAt,
    },
    // The link that the outbox shows confirms nothing.
    { readableWith: granting("identity:accounts:view") },
  );
  return [{ purpose: "address confirmation", to: { addresses: [link.email] }, content }];
}

function whoAndWhen(ctx: Context): { CHANGED_BY: string; DATE: Date } {
  return { CHANGED_BY: ctx.actor.name ?? "an administrator", DATE: ctx.clock.now() };
}

export function addressChangedNotices(
  ctx: Context,
  account: string,
  { from, to }: Record<"from" | "to", string | null>,
): Notice[] {
  if (!from) return [];
  const values = { ACCOUNT_NAME: account, NEW_ADDRESS: to ?? "no address", ...whoAndWhen(ctx) };
  return [
    {
      purpose: "address notice",
      to: { addresses: [from] },
      content: fillTemplate(addressChangedMail, values),
    },
  ];
}

export function renamedNotices(
  ctx: Context,
  email: string | null,
  { from, to }: Record<"from" | "to", string>,
): Notice[] {
  if (!email) return [];
  const content = fillTemplate(renamedMail, { ACCOUNT_NAME: to, OLD_NAME: from, ...whoAndWhen(ctx) });
  return [{ purpose: "rename notice", to: { addresses: [email] }, content }];
}
