import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { granting } from "@/lib/core/permissions/permission-set";
import { fillTemplate, type Notice, splitAddresses } from "@/lib/notifications";
import { requireAccount } from "../accounts/find-accounts";
import type { IssuedLink, RegistrationFacts } from "../events";
import { findRecoveryApprovers } from "../lost-key/recovery-approvers";
import { loadServices, mailSettingsOf, pickService } from "../services/find-services";
import { signInStatus } from "../sign-in/sign-in-status";
import {
  lostKeyAdviceMail,
  lostKeyLinkMail,
  recoveryApproversMail,
  recoveryDecidedMail,
  recoveryRequestedMail,
} from "./lost-key-mails";

type Recovery = RegistrationFacts["registration"];

export function lostKeyNotices(ctx: Context, account: string, link: IssuedLink, hasLink: boolean): Notice[] {
  const values = {
    ACCOUNT_NAME: account,
    RECOVERY_LINK: `${ctx.config.url}/lost-key?token=${link.token}`,
    EXPIRY_DATE: link.expiresAt,
  };
  // `requireMayReadLink` adds the account's own permissions, as they are when the mail is read.
  const content = hasLink
    ? fillTemplate(lostKeyLinkMail, values, { readableWith: granting("identity:accounts:invite") })
    : fillTemplate(lostKeyAdviceMail, { ACCOUNT_NAME: account });
  return [{ purpose: "lost key", to: { addresses: [link.email] }, content }];
}

function namesIn({ accountName, service }: Recovery): { ACCOUNT_NAME: string; SERVICE_NAME: string } {
  return { ACCOUNT_NAME: accountName, SERVICE_NAME: service.name };
}

function aboutRecovery(
  { service }: Recovery,
  addresses: (string | null)[],
  content: Notice["content"],
): Notice {
  const options = { ...mailSettingsOf(service), contentType: "text/html" } as const;
  return { purpose: "recovery", to: { addresses: addresses.flatMap((one) => one ?? []) }, options, content };
}

export function recoveryOwnerNotice(ctx: Context, recovery: Recovery, cancelToken: string): Notice {
  const content = fillTemplate(
    recoveryRequestedMail,
    {
      ...namesIn(recovery),
      DATE: recovery.createdAt,
      CANCEL_LINK: `${ctx.config.url}/lost-key/cancel?token=${cancelToken}`,
    },
    { readableWith: granting("identity:registrations:approve") },
  );
  return aboutRecovery(recovery, [recovery.email], content);
}

/** Goes to everyone who can approve it, and to the list that the service names for its requests. */
export async function recoveryApproversNotice(db: Reader, ctx: Context, recovery: Recovery): Promise<Notice> {
  const approvers = await findRecoveryApprovers(db, ctx, await requireAccount(db, recovery.accountName));
  const listed = splitAddresses(mailSettingsOf(recovery.service).adminNotice.to);
  const content = fillTemplate(recoveryApproversMail, {
    ...namesIn(recovery),
    APPROVAL_LINK: `${ctx.config.url}/registrations?token=${recovery.id}`,
  });
  return aboutRecovery(recovery, [...approvers.map(({ email }) => email), ...listed], content);
}

export async function recoveryDecidedNotice(
  db: Reader,
  ctx: Context,
  { id, service }: Recovery,
): Promise<Notice> {
  const recovery = { ...(await db.registration.findUniqueOrThrow({ where: { id } })), service };
  const account = await requireAccount(db, recovery.accountName);
  const services = await loadServices(db);
  const obstacle = signInStatus(ctx, services, account).obstacleIn(pickService(services, service.name));
  const ifApproved = obstacle
    ? `You cannot sign in with it yet. ${obstacle.message}`
    : "You can sign in with it now.";
  const ifRejected = recovery.reason ? `The reason: ${recovery.reason}` : "";
  const content = fillTemplate(recoveryDecidedMail, {
    ...namesIn(recovery),
    DECISION: recovery.status,
    DECIDED_BY: recovery.decidedBy ?? "An administrator",
    DETAILS: recovery.status === "approved" ? ifApproved : ifRejected,
  });
  // The address of the request may have been taken from the account since, for good reason.
  return aboutRecovery(recovery, [account.email], content);
}
