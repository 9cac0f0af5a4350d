import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { granting, nothing } from "@/lib/core/permissions/permission-set";
import {
  type Audience,
  defineMailTemplate,
  fillTemplate,
  type Notice,
  type OwnTemplate,
} from "@/lib/notifications";
import { requireAccount } from "../accounts/find-accounts";
import type { RegistrationFacts } from "../events";
import { loadServices, mailSettingsOf, pickService } from "../services/find-services";
import { signInStatus } from "../sign-in/sign-in-status";
import type { TemplateName } from "./default-templates";
import { harmlessValues, withWholeLinks } from "./template-values";

type Registration = RegistrationFacts["registration"];

async function fromTemplate(
  db: Reader,
  ctx: Context,
  name: TemplateName,
  { service, accountName, email }: Registration,
  { live, ...notice }: Pick<Notice, "purpose" | "to"> & Pick<OwnTemplate, "live">,
): Promise<Notice[]> {
  const options = mailSettingsOf(service);
  if (!options[name].enabled) return [];
  const values = await harmlessValues(db, ctx, {
    account: accountName,
    email: email ?? "",
    service: service.name,
  });
  return [{ ...notice, options, content: { template: withWholeLinks(options[name]), values, live } }];
}

function ownerOf({ email }: Registration): Audience {
  return { addresses: email ? [email] : [] };
}

export function approversOf(typed: string): Audience {
  return { typed, otherwise: "identity:registrations:approve" };
}

function askToConfirm(
  db: Reader,
  ctx: Context,
  registration: Registration,
  token: string,
): Promise<Notice[]> {
  const link = `${ctx.config.url}/confirm?token=${token}`;
  return fromTemplate(db, ctx, "confirmation", registration, {
    purpose: "confirmation",
    to: ownerOf(registration),
    // An approver can do without the confirmation anyway, so the link gives them nothing new.
    live: {
      values: { REGISTRATION_VERIFY_LINK: link, TOKEN: link },
      readerRules: granting("identity:registrations:approve"),
    },
  });
}

function askToApprove(db: Reader, ctx: Context, registration: Registration): Promise<Notice[]> {
  const link = `${ctx.config.url}/registrations?token=${registration.id}`;
  return fromTemplate(db, ctx, "adminNotice", registration, {
    purpose: "notice",
    to: approversOf(mailSettingsOf(registration.service).adminNotice.to),
    live: { values: { REGISTRATION_APPROVAL_LINK: link }, readerRules: nothing },
  });
}

/** An open request asks its owner to confirm if there is a token for that, and else asks the approvers. */
export function openRequestNotices(
  db: Reader,
  ctx: Context,
  { registration, token }: RegistrationFacts,
): Promise<Notice[]> {
  return token ? askToConfirm(db, ctx, registration, token) : askToApprove(db, ctx, registration);
}

export const incompleteApprovalMail = defineMailTemplate({
  key: "approval-incomplete",
  group: "People",
  label: "Approved, but cannot sign in yet",
  description: "Replaces a service's approval mail while the person still lacks a step of the login.",
  variables: {
    ACCOUNT_NAME: { description: "The name of the account", sample: "colleague" },
    SERVICE_NAME: { description: "The name of the identity service", sample: "passwords" },
    OBSTACLE: {
      description: "What is still missing",
      sample: 'The account needs a passkey or security key for "security-keys".',
      required: true,
    },
  },
  subject: "Your request is approved, but you cannot sign in yet",
  body: `# Something is still missing

Your account **\${ACCOUNT_NAME}** has been approved in the service **\${SERVICE_NAME}**.

\${OBSTACLE}

[Open the portal](\${PORTAL_URL}/login)

If a further step is missing, you can ask for it while you sign in. Otherwise ask an administrator.
`,
});

/** The service's own mail says that its reader can sign in, so it goes out only if they can. */
export async function approvalNotices(
  db: Reader,
  ctx: Context,
  { registration }: RegistrationFacts,
): Promise<Notice[]> {
  const { accountName, service } = registration;
  const notice = { purpose: "approval", to: ownerOf(registration) };
  const services = await loadServices(db);
  const status = signInStatus(ctx, services, await requireAccount(db, accountName));
  const obstacle = status.obstacleIn(pickService(services, service.name));
  if (!obstacle) return fromTemplate(db, ctx, "approved", registration, notice);
  const options = mailSettingsOf(service);
  if (!options.approved.enabled) return [];
  const content = fillTemplate(
    incompleteApprovalMail,
    { ACCOUNT_NAME: accountName, SERVICE_NAME: service.name, OBSTACLE: obstacle.message },
    { copies: { cc: options.approved.cc, bcc: options.approved.bcc } },
  );
  return [{ ...notice, options, content }];
}
