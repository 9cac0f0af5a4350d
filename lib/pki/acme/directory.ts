import type { Context } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import type { Authority } from "@/lib/pki/authorities";
import { acmeRootOf, requireAuthority } from "@/lib/pki/authorities";
import { type AcmeSettings, parseAcmeSettings } from "@/lib/pki/authorities/schema";

/** One authority's ACME service, for one request. */
export interface Acme {
  ctx: Context;
  authority: Authority;
  settings: AcmeSettings;
  /** Where its addresses begin. */
  root: string;
}

export interface AcmeReply {
  status?: 200 | 201 | 204;
  location?: string;
  up?: string;
  /** A string is a certificate chain. */
  body?: object | string;
}

export async function openAcme(ctx: Context, name: string): Promise<Acme> {
  const authority = await requireAuthority(ctx.db.read, name);
  const settings = parseAcmeSettings(authority.acme);
  if (!settings.enabled) throw new KeysteadError("not_found", `ACME is off for "${authority.name}".`);
  return { ctx, authority, settings, root: acmeRootOf(ctx.config, authority.name) };
}

/** RFC 8555 §7.1.1 */
export function directoryOf({ root, settings }: Acme): object {
  return {
    newNonce: `${root}/new-nonce`,
    newAccount: `${root}/new-account`,
    newOrder: `${root}/new-order`,
    revokeCert: `${root}/revoke-cert`,
    keyChange: `${root}/key-change`,
    meta: { externalAccountRequired: settings.requireBinding },
  };
}
