import { defineMailTemplate, fillTemplate, type NoticesOf } from "@/lib/notifications";
import type { events } from "../events";
import { mailSettingsOf, requireService } from "../services/find-services";

export const invitationMail = defineMailTemplate({
  key: "invitation",
  group: "People",
  label: "Invitation",
  description: "Goes to someone who is invited by mail.",
  variables: {
    ACCOUNT_NAME: { description: "The name of the account", sample: "colleague" },
    SENDER: { description: "Who invites", sample: "admin" },
    INVITATION_LINK: { description: "Sets up the sign-in", sample: "/invite", secret: true, required: true },
    EXPIRY_DATE: { description: "When the link stops working", sample: new Date("2030-01-31T09:30Z") },
  },
  subject: `You are invited to \${ORGANISATION}`,
  body: `# Set up your sign-in

**\${SENDER}** invites you to sign in to \${ORGANISATION} as **\${ACCOUNT_NAME}**.

[Accept the invitation](\${INVITATION_LINK})

The link works once, until \${EXPIRY_DATE}. Do not pass it on.
`,
});

export const invitationNotices: NoticesOf<(typeof events)["invitation.created"]> = async (
  db,
  ctx,
  { target, details, facts },
) => {
  if (!facts) return [];
  const content = fillTemplate(
    invitationMail,
    {
      ACCOUNT_NAME: target ?? "",
      SENDER: ctx.actor.name ?? "An administrator",
      INVITATION_LINK: facts.link,
      EXPIRY_DATE: facts.expiresAt,
    },
    { readableWith: ctx.actor.rules },
  );
  const options = details.service ? mailSettingsOf(await requireService(db, details.service)) : undefined;
  return [{ purpose: "invitation", to: { addresses: [facts.to] }, options, content }];
};
