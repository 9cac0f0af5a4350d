import type { Context } from "@/lib/core/context";
import type { Rows, Transaction } from "@/lib/core/database/database";
import { queueMail } from "@/lib/notifications/mail/outbox/queue-mail";
import { inHouseStyle } from "@/lib/notifications/mail/templates/house-style";
import { reference } from "@/lib/notifications/mail/templates/variables";
import { mailSettingsOf } from "../services/find-services";

// It has no switch and no editor: whoever could silence it would be the one that it warns of.
const template = {
  cc: "",
  bcc: "",
  subject: `${reference("CHANGE")} your Keystead account`,
  body: inHouseStyle({
    heading: "A change to your sign-in",
    paragraphs: [
      `${reference("CHANGE")} the account <strong>${reference("ACCOUNT_NAME")}</strong> in the service <strong>${reference("SERVICE")}</strong>.`,
      `${reference("DETAIL")} It happened on ${reference("TIME")}.`,
    ],
    button: { label: "Review your sign-ins", link: `${reference("PORTAL_URL")}/profile` },
    footnote: "If you did not expect this, tell an administrator at once.",
  }),
};

const nouns: Record<string, string> = { fido: "A key", password: "A password", certificate: "A certificate" };

const verbs = { added: "added to", removed: "removed from", requested: "requested for" };

/** Tells an account's owner that a key, a password or a link has come, gone or been asked for. */
export async function queueKeyNotice(
  tx: Transaction,
  ctx: Context,
  account: Pick<Rows.Account, "name" | "email">,
  serviceId: string,
  { change, name }: { change: keyof typeof verbs; name: string },
): Promise<void> {
  if (!account.email) return;
  const service = await tx.identityService.findUniqueOrThrow({ where: { id: serviceId } });
  const by = ctx.actor.name && ctx.actor.name !== account.name ? `This was done by ${ctx.actor.name}.` : "";
  await queueMail(tx, ctx, {
    purpose: "key notice",
    options: { ...mailSettingsOf(service), contentType: "text/html" },
    template,
    to: [account.email],
    values: {
      CHANGE: `${nouns[service.type] ?? "A sign-in"} was ${verbs[change]}`,
      ACCOUNT_NAME: account.name,
      SERVICE: service.name,
      DETAIL: `${service.type === "password" ? "" : `Its name is "${name}".`} ${by}`.trim(),
      TIME: ctx.clock.now().toUTCString(),
      PORTAL_URL: ctx.config.url,
    },
  });
}
