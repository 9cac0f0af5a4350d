import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { readSettings } from "@/lib/core/settings/portal-settings";
import { reference, substitute } from "@/lib/notifications";
import type { Template } from "@/lib/notifications/mail/templates/schema";
import type { RegistrationVariable } from "./variables";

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
    SERVICE_NAME: subject.service,
    FIDO_IDENTITY_SERVICE: subject.service,
    REGISTRATION_VERIFY_LINK: `${url}/confirm`,
    REGISTRATION_APPROVAL_LINK: `${url}/registrations`,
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
