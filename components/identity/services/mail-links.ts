import type { RegistrationVariable, TemplateName } from "@/lib/identity";
import type { Template } from "@/lib/notifications/mail/templates/schema";
import { reference, substitute } from "@/lib/notifications/shared";

interface MailLink {
  /** Any of these gives the link. The first is its usual name. */
  variables: [RegistrationVariable, ...RegistrationVariable[]];
  consequence: string;
  label: string;
}

/** The mails that are sent for the sake of a link. */
const links: Partial<Record<TemplateName, MailLink>> = {
  confirmation: {
    variables: ["REGISTRATION_VERIFY_LINK", "TOKEN"],
    consequence: "nobody can confirm their address",
    label: "Review and confirm",
  },
  adminNotice: {
    variables: ["REGISTRATION_APPROVAL_LINK"],
    consequence: "approvers cannot open the request from the mail",
    label: "Review the request",
  },
};

export function missingLink(
  name: TemplateName,
  { enabled, body }: Pick<Template, "enabled" | "body">,
): MailLink | undefined {
  const link = links[name];
  if (!link || !enabled) return undefined;
  const visible = substitute(body, reference).replace(/<!--.*?(-->|$)/gs, "");
  return link.variables.some((variable) => visible.includes(reference(variable))) ? undefined : link;
}

export function withLink(
  { body, format }: Pick<Template, "body" | "format">,
  { variables: [variable], label }: MailLink,
): string {
  const link = reference(variable);
  if (format === "markdown") return `${body.trimEnd()}\n\n[${label}](${link})\n`;
  const end = body.search(/<\/body>/i);
  if (end < 0) return `${body.trimEnd()}\n\n${link}\n`;
  return `${body.slice(0, end)}<p><a href="${link}">${link}</a></p>\n${body.slice(end)}`;
}
