import { organisationOf, PRODUCT_NAME } from "@/lib/core/branding/branding";
import { readBranding, readLogo } from "@/lib/core/branding/read-branding";
import type { Reader } from "@/lib/core/database/database";
import { type ComposedMail, composeMail, type Sender } from "./compose-mail";
import type { Message } from "./message";
import { LOGO_CID, withLogoAt } from "./templates/logo-part";

/** Adds the logo as it is now, so that the outbox need not hold a copy of it for each mail. */
export async function composeBranded(db: Reader, sender: Sender, message: Message): Promise<ComposedMail> {
  const { senderAddress, senderName: name } = sender;
  const from = {
    senderAddress,
    senderName: name === PRODUCT_NAME ? organisationOf(await readBranding(db)) : name,
  };
  if (!message.html?.includes(`cid:${LOGO_CID}`)) return composeMail(from, message);
  const logo = await readLogo(db);
  return logo
    ? composeMail(from, message, { picture: { id: LOGO_CID, type: logo.type, content: logo.content } })
    : composeMail(from, { ...message, html: withLogoAt(message.html, undefined) });
}
