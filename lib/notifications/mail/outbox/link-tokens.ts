import { timingSafeEqual } from "node:crypto";
import type { Context } from "@/lib/core/context";
import { requireCaller } from "@/lib/core/context";
import { hashToken } from "@/lib/core/tokens";
import type { RenderedMail } from "../templates/schema";

// Following a mailed link proves an address, so the outbox never shows the token that it mails. It shows a stand-in
// that opens the same link and names its reader. Layout: the token's hash (32 bytes), the reader, a signature (16).

const HASH_BYTES = 32;
const SIGNATURE_BYTES = 16;
/** A template can put anything behind a link, so the token is known by its length alone. */
const mailedToken = /(?<=[?&]token=)[\w-]{43}/gi;

/** A link's token, as someone has presented it. */
export interface LinkToken {
  hash: string;
  /** Set if the link was read in the portal rather than in a mailbox. */
  reader?: { accountId: string; apiTokenId: string | undefined };
}

function signatureOf(ctx: Context, body: Buffer): Buffer {
  return ctx.sealer.sign("link-read-in-portal", body).subarray(0, SIGNATURE_BYTES);
}

function standInFor(ctx: Context, token: string): string {
  const reader = [requireCaller(ctx).accountId, ctx.actor.token?.id].filter(Boolean).join(" ");
  const body = Buffer.concat([Buffer.from(hashToken(token), "base64url"), Buffer.from(reader)]);
  return Buffer.concat([body, signatureOf(ctx, body)]).toString("base64url");
}

export function readLinkToken(ctx: Context, token: string): LinkToken {
  const bytes = Buffer.from(token, "base64url");
  const body = bytes.subarray(0, -SIGNATURE_BYTES);
  if (body.length <= HASH_BYTES || !timingSafeEqual(bytes.subarray(-SIGNATURE_BYTES), signatureOf(ctx, body)))
    return { hash: hashToken(token) };
  const [accountId = "", apiTokenId] = body.toString("utf8", HASH_BYTES).split(" ");
  return { hash: body.toString("base64url", 0, HASH_BYTES), reader: { accountId, apiTokenId } };
}

export function tokenHashesIn({ subject, html, text }: RenderedMail): string[] {
  return [...new Set([subject, html, text].join(" ").match(mailedToken))].map(hashToken);
}

/** The mail as the caller may see it. */
export function withStandIns<Mail extends RenderedMail>(ctx: Context, mail: Mail): Mail {
  const replace = (text: string): string => text.replace(mailedToken, (token) => standInFor(ctx, token));
  return {
    ...mail,
    subject: replace(mail.subject),
    html: mail.html && replace(mail.html),
    text: replace(mail.text),
  };
}

/** A mail server's refusal can quote the link that it disliked. */
export function withoutTokens(text: string): string {
  return text.replace(/(?<=token=(3D)?)[\w-]+/gi, "…");
}
