import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { Notice, Wording } from "@/lib/notifications";
import type { CredentialChange } from "../events";
import { methodOf } from "../methods/methods-by-type";
import { typeOfRow } from "../methods/service-types";
import { mailSettingsOf } from "../services/find-services";

const verbs = { added: "added to", removed: "removed from", requested: "requested for" };

/**
 * Tells an account's owner that a credential was added, removed or requested.
 * It cannot be edited or switched off, since it warns of the very people who could do that.
 */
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
  const what = `${wording.changed} was ${verbs[verb]}`;
  const sentences = [
    wording.isNamed && `Its name is "${name}".`,
    ctx.actor.name && ctx.actor.name !== account.name && `This was done by ${ctx.actor.name}.`,
    `It happened on ${ctx.clock.now().toUTCString()}.`,
  ];
  const content: Wording = {
    subject: `${what} your Keystead account`,
    heading: "A change to your sign-in",
    paragraphs: [
      [`${what} the account `, { strong: account.name }, " in the service ", { strong: service.name }, "."],
      [sentences.filter(Boolean).join(" ")],
    ],
    button: { label: "Review your sign-ins", link: `${ctx.config.url}/profile` },
    footnote: "If you did not expect this, tell an administrator at once.",
  };
  const options = { ...mailSettingsOf(service), contentType: "text/html" } as const;
  return [{ purpose: "key notice", to: { addresses: [change.account.email] }, options, content }];
}
