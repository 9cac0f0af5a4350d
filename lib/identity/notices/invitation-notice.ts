import type { NoticesOf, Wording } from "@/lib/notifications";
import type { events } from "../events";
import { mailSettingsOf, requireService } from "../services/find-services";

export const invitationNotices: NoticesOf<(typeof events)["invitation.created"]> = async (
  db,
  ctx,
  { target, details, facts },
) => {
  if (!facts) return [];
  const content: Wording = {
    subject: "You are invited to Keystead",
    heading: "Set up your sign-in",
    paragraphs: [
      [
        { strong: ctx.actor.name ?? "An administrator" },
        " invites you to set up a sign-in for the account ",
        { strong: target ?? "" },
        ".",
      ],
    ],
    button: { label: "Accept the invitation", link: facts.link, readableWith: ctx.actor.rules },
    footnote: `The link works once, until ${facts.expiresAt.toUTCString()}. Do not pass it on.`,
  };
  const options = details.service ? mailSettingsOf(await requireService(db, details.service)) : undefined;
  return [{ purpose: "invitation", to: { addresses: [facts.to] }, options, content }];
};
