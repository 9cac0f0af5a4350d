import { announce } from "@/lib/notifications";
import type { events } from "../events";
import { accountMails, addressChangedNotices, addressLinkNotices, renamedNotices } from "./account-notices";
import { credentialMail, credentialNotices } from "./credential-notice";
import { invitationMail, invitationNotices } from "./invitation-notice";
import { lostKeyMails } from "./lost-key-mails";
import {
  lostKeyNotices,
  recoveryApproversNotice,
  recoveryDecidedNotice,
  recoveryOwnerNotice,
} from "./lost-key-notices";
import { approvalNotices, incompleteApprovalMail, openRequestNotices } from "./registration-notices";
import { rejectionMail, rejectionNotices } from "./rejection-notice";
import { testNotices } from "./try-template";

/** Every mail that is declared with `defineMailTemplate`, in the order of the list of templates. */
export const mails = [
  invitationMail,
  incompleteApprovalMail,
  rejectionMail,
  credentialMail,
  ...accountMails,
  ...lostKeyMails,
];

export const notices = announce<typeof events>({
  "account.address_changed": (_db, ctx, { target, details }) =>
    addressChangedNotices(ctx, target ?? "", details),
  "account.address_link_sent": (_db, ctx, { target, facts }) => addressLinkNotices(ctx, target ?? "", facts),
  "account.key_reported_lost": (_db, ctx, { target, details, facts }) =>
    lostKeyNotices(ctx, target ?? "", facts, details.hasLink),
  "account.renamed": (_db, ctx, { details, facts }) => renamedNotices(ctx, facts.email, details),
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
  "registration.recovery_requested": async (db, ctx, { facts }) => [
    recoveryOwnerNotice(ctx, facts.registration, facts.token),
    await recoveryApproversNotice(db, ctx, facts.registration),
  ],
  "registration.approved": async (db, ctx, { facts }) =>
    facts.registration.recovery
      ? [await recoveryDecidedNotice(db, ctx, facts.registration)]
      : [
          ...(await credentialNotices(db, ctx, "added", facts.credential)),
          ...(await approvalNotices(db, ctx, facts)),
        ],
  "registration.rejected": async (db, ctx, { details, facts: { registration } }) =>
    registration.recovery
      ? [await recoveryDecidedNotice(db, ctx, registration)]
      : rejectionNotices(registration, details.reason),
  async "registration.mail_resent"(db, ctx, { details, facts }) {
    const isApproved = details.mail === "approved";
    if (facts.registration.recovery)
      return [
        await (isApproved ? recoveryDecidedNotice : recoveryApproversNotice)(db, ctx, facts.registration),
      ];
    return (isApproved ? approvalNotices : openRequestNotices)(db, ctx, facts);
  },
  "mail.tested": (db, ctx, { facts }) => testNotices(db, ctx, facts),
});
