import type { Config } from "@/lib/core/config";
import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { parseInput } from "@/lib/core/parse-input";
import { readStoredValue, storeValue } from "@/lib/core/settings/stored-values";
import { addConnection } from "./create-connection";
import { DEFAULT_CONNECTION } from "./default-name";
import { findConnection } from "./find-connections";
import { type NewConnection, newConnectionSchema } from "./schema";
import { changeConnection } from "./update-connection";

export function defaultSenderAddress(config: Config): string {
  return `keystead@${config.rpId}`;
}

function connectionFrom(url: URL, senderAddress: string): NewConnection {
  const isTls = url.protocol === "smtps:";
  try {
    return parseInput(newConnectionSchema, {
      name: DEFAULT_CONNECTION,
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port: Number(url.port) || (isTls ? 465 : url.username ? 587 : 25),
      tls: isTls ? "tls" : "starttls-if-offered",
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      senderAddress: url.searchParams.get("from") ?? senderAddress,
    });
  } catch (cause) {
    throw new KeysteadError("bad_configuration", `SMTP_URL cannot be used. ${messageOf(cause)}`, { cause });
  }
}

/** Makes the default connection from `SMTP_URL`. Edits in the portal last until the variable itself changes. */
export async function adoptSmtpUrl(ctx: Context): Promise<void> {
  const url = ctx.config.smtpUrl;
  if (!url) return;
  const fingerprint = ctx.sealer.fingerprint("smtp-url", url.href).toString("base64url");
  await ctx.db.write(async (tx) => {
    const existing = await findConnection(tx, DEFAULT_CONNECTION);
    if (existing && (await readStoredValue(tx, "smtpUrl")) === fingerprint) return;
    const input = connectionFrom(url, existing?.senderAddress ?? defaultSenderAddress(ctx.config));
    const { caCertificate: _, senderName: __, ...fromUrl } = input;
    await (existing ? changeConnection(tx, ctx, DEFAULT_CONNECTION, fromUrl) : addConnection(tx, ctx, input));
    await storeValue(tx, "smtpUrl", fingerprint);
  });
}
