import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { defineMailTemplate, fillTemplate, type Notice } from "@/lib/notifications";
import type { CredentialChange } from "../events";
import { methodOf } from "../methods/methods-by-type";
import { typeOfRow } from "../methods/service-types";
import { mailSettingsOf } from "../services/find-services";

const verbs = { added: "added to", removed: "removed from", requested: "requested for" };

export const credentialMail = defineMailTemplate({
  key: "credential-changed",
  group: "Security warnings",
  label: "Change to a sign-in",
  description:
    "Tells an account's owner that a passkey, security key or password was added, removed or requested.",
  warning: true,
  variables: {
    ACCOUNT_NAME: { description: "The name of the account", sample: "colleague" },
    SERVICE_NAME: { description: "The name of the identity service", sample: "passkeys" },
    CHANGE: { description: "What happened", sample: "A passkey or security key was added to" },
    DETAILS: {
      description: "Its name, and who did it if that was someone else",
      sample: 'Its name is "Laptop". This was done by admin.',
    },
    DATE: { description: "When it happened", sample: new Date("2030-01-31T09:30Z") },
  },
  subject: `\${CHANGE} your \${ORGANISATION} account`,
  body: `# A change to your sign-in

\${CHANGE} the account **\${ACCOUNT_NAME}** in the service **\${SERVICE_NAME}** on \${DATE}.

\${DETAILS}

[Review your sign-ins](\${PORTAL_URL}/profile)

If you did not expect this, tell an administrator at once.
`,
});

export async function credentialNotices(
  db: Reader,
  ctx: Context,
  verb: keyof typeof verbs,
  change: CredentialChange | null | undefined,
): Promise<Notice[]> {
  if (!change?.account.email) return [];
  const { account, serviceId, name } = change;
  const service = await db.identityService.findUniqueOrThrow({ where: { id: serviceId } });
  const { wording } = methodOf({ type: typeOfRow(service) });
  const details = [
    wording.isNamed && `Its name is "${name}".`,
    ctx.actor.name && ctx.actor.name !== account.name && `This was done by ${ctx.actor.name}.`,
  ];
  const content = fillTemplate(credentialMail, {
    ACCOUNT_NAME: account.name,
    SERVICE_NAME: service.name,
    CHANGE: `${wording.changed} was ${verbs[verb]}`,
    DETAILS: details.filter(Boolean).join(" "),
    DATE: ctx.clock.now(),
  });
  const options = { ...mailSettingsOf(service), contentType: "text/html" } as const;
  return [{ purpose: "key notice", to: { addresses: [change.account.email] }, options, content }];
}
