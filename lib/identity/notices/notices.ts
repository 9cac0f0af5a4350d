import { announce } from "@/lib/notifications";
import type { events } from "../events";
import { credentialMail, credentialNotices } from "./credential-notice";
import { invitationMail, invitationNotices } from "./invitation-notice";
import { approvalNotices, incompleteApprovalMail, openRequestNotices } from "./registration-notices";
import { testNotices } from "./try-template";

/** Every mail that is declared with `defineMailTemplate`, in the order of the list of templates. */
export const mails = [invitationMail, incompleteApprovalMail, credentialMail];

export const notices = announce<typeof events>({
  "invitation.created": invitationNotices,
  "invitation.accepted": (db, ctx, { facts }) => credentialNotices(db, ctx, "added", facts),
  "key.added": (db, ctx, { facts }) => credentialNotices(db, ctx, "added", facts),
  "key.removed": (db, ctx, { facts }) => credentialNotices(db, ctx, "removed", facts),
  "password.changed": (db, ctx, { facts }) => credentialNotices(db, ctx, "added", facts),
  "registration.requested": async (db, ctx, { facts }) => [
    ...(await credentialNotices(db, ctx, "requested", facts.credential)),
    ...(await openRequestNotices(db, ctx, facts)),
  ],
  "registration.confirmed": (db, ctx, { facts }) => (facts ? openRequestNotices(db, ctx, facts) : []),
  "registration.approved": async (db, ctx, { facts }) => [
    ...(await credentialNotices(db, ctx, "added", facts.credential)),
    ...(await approvalNotices(db, ctx, facts)),
  ],
  "registration.mail_resent": (db, ctx, { details, facts }) =>
    (details.mail === "approved" ? approvalNotices : openRequestNotices)(db, ctx, facts),
  "mail.tested": (db, ctx, { facts }) => testNotices(db, ctx, facts),
});
