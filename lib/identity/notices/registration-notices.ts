import type { Context } from "@/lib/core/context";
import type { Reader, Rows, Transaction } from "@/lib/core/database/database";
import { granting, nothing } from "@/lib/core/permissions/permission-set";
import { readSettings } from "@/lib/core/settings/portal-settings";
import { type Letter, queueMail } from "@/lib/notifications/mail/outbox/queue-mail";
import type { Template } from "@/lib/notifications/mail/templates/schema";
import { reference, substitute } from "@/lib/notifications/mail/templates/variables";
import { whomToTell } from "../accounts/account-permissions";
import { requireAccount } from "../accounts/find-accounts";
import { loadServices, mailSettingsOf, pickService } from "../services/find-services";
import { signInStatus } from "../sign-in/sign-in-status";
import type { TemplateName } from "./default-templates";
import { notReadyTemplate } from "./default-templates";
import type { RegistrationVariable } from "./variables";

type Registration = Rows.Registration & { service: Rows.IdentityService };

/** The values that anyone may see: their links lead to the portal, and carry no token. */
export async function harmlessValues(
  db: Reader,
  ctx: Context,
  subject: { account: string; email: string; service: string },
): Promise<Record<RegistrationVariable, string>> {
  const { url } = ctx.config;
  return {
    ACCOUNT_NAME: subject.account,
    REGISTRATION_EMAIL_ADDRESS: subject.email,
    FIDO_IDENTITY_SERVICE: subject.service,
    REGISTRATION_VERIFY_LINK: `${url}/confirm`,
    REGISTRATION_APPROVAL_LINK: `${url}/registrations`,
    PORTAL_URL: url,
    JOC_REVERSE_PROXY_URL: (await readSettings(db)).reverseProxyUrl || url,
    JOC_URL: url,
    JOC_HREF: url,
    BASE_URL: url,
    TOKEN: `${url}/confirm`,
  };
}

const handMadeLink =
  /\$\{(?:PORTAL_URL|BASE_URL|JOC_URL|JOC_HREF|JOC_REVERSE_PROXY_URL)\}[\w/#?=&;.-]{0,200}?token=\$\{TOKEN\}/g;

/** JS7's templates assemble the link from an address, a path and the token. That whole becomes our link. */
export function withWholeLinks<Source extends Pick<Template, "subject" | "body">>(template: Source): Source {
  const rewrite = (text: string): string =>
    substitute(text, reference).replace(handMadeLink, () => reference("REGISTRATION_VERIFY_LINK"));
  return { ...template, subject: rewrite(template.subject), body: rewrite(template.body) };
}

async function queueTemplate(
  tx: Transaction,
  ctx: Context,
  name: TemplateName,
  { service, accountName, email }: Registration,
  letter: Pick<Letter, "purpose" | "to" | "live">,
): Promise<void> {
  const settings = mailSettingsOf(service);
  if (!settings[name].enabled) return;
  const values = await harmlessValues(tx, ctx, {
    account: accountName,
    email: email ?? "",
    service: service.name,
  });
  await queueMail(tx, ctx, {
    ...letter,
    options: settings,
    template: withWholeLinks(settings[name]),
    values,
  });
}

function ownerOf({ email }: Registration): string[] {
  return email ? [email] : [];
}

export function queueConfirmation(
  tx: Transaction,
  ctx: Context,
  registration: Registration,
  token: string,
): Promise<void> {
  const link = `${ctx.config.url}/confirm?token=${token}`;
  return queueTemplate(tx, ctx, "confirmation", registration, {
    purpose: "confirmation",
    to: ownerOf(registration),
    // An approver can do without the confirmation anyway, so the link gives them nothing new.
    live: {
      values: { REGISTRATION_VERIFY_LINK: link, TOKEN: link },
      readerRules: granting("identity:registrations:approve"),
    },
  });
}

export async function queueAdminNotice(
  tx: Transaction,
  ctx: Context,
  registration: Registration,
): Promise<void> {
  const link = `${ctx.config.url}/registrations?token=${registration.id}`;
  await queueTemplate(tx, ctx, "adminNotice", registration, {
    purpose: "notice",
    to: await whomToTell(
      tx,
      mailSettingsOf(registration.service).adminNotice.to,
      "identity:registrations:approve",
    ),
    live: { values: { REGISTRATION_APPROVAL_LINK: link }, readerRules: nothing },
  });
}

/** The service's own mail says that its reader can sign in, so it goes out only if they can. */
export async function queueApproval(
  tx: Transaction,
  ctx: Context,
  registration: Registration,
): Promise<void> {
  const { accountName, service } = registration;
  const letter = { purpose: "approval", to: ownerOf(registration) };
  const services = await loadServices(tx);
  const status = signInStatus(ctx, services, await requireAccount(tx, accountName));
  const obstacle = status.obstacleIn(pickService(services, service.name));
  if (!obstacle) return queueTemplate(tx, ctx, "approved", registration, letter);
  const options = mailSettingsOf(service);
  if (!options.approved.enabled) return;
  await queueMail(tx, ctx, {
    ...letter,
    options,
    template: { ...notReadyTemplate, cc: options.approved.cc, bcc: options.approved.bcc },
    values: {
      ACCOUNT_NAME: accountName,
      FIDO_IDENTITY_SERVICE: service.name,
      REASON: obstacle.message,
      PORTAL_URL: ctx.config.url,
    },
  });
}
