// What a service needs in order to reach its directory or provider, and never shows.

import { X509Certificate } from "node:crypto";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import type { Hook } from "@/lib/core/hooks";
import { answerTo } from "@/lib/core/hooks";
import { requirePermission } from "@/lib/core/permissions/guards";
import type { SealedPlace } from "@/lib/core/sealing";
import type { ServiceFields } from "./schema";

export interface ServiceSecrets {
  /** A bind password or a client secret; empty if there is none. */
  secret: string;
  trustedCertificates: string | null;
}

export const noSecrets: ServiceSecrets = { secret: "", trustedCertificates: null };

function placeOf(id: string): SealedPlace {
  return `IdentityService.sealedSecret:${id}`;
}

type Columns = Pick<Rows.IdentityService, "sealedSecret" | "trustedCertificates">;

export function openSecrets(ctx: Context, row: Columns & { id: string }): ServiceSecrets {
  const secret = row.sealedSecret ? ctx.sealer.open(placeOf(row.id), row.sealedSecret).toString() : "";
  return { secret, trustedCertificates: row.trustedCertificates };
}

export async function readSecrets(ctx: Context, id: string): Promise<ServiceSecrets> {
  const row = await ctx.db.read.identityService.findUnique({ where: { id } });
  return row ? openSecrets(ctx, row) : noSecrets;
}

export function sealSecrets(
  ctx: Context,
  id: string,
  { secret, trustedCertificates }: ServiceSecrets,
): Columns {
  return { sealedSecret: secret ? ctx.sealer.seal(placeOf(id), secret) : null, trustedCertificates };
}

/** A stored secret is only ever sent to the server that it was entered for. */
export function isSameServer(before: ServiceFields, after: ServiceFields): boolean {
  return before.ldap.host === after.ldap.host && before.oidc.issuer === after.oidc.issuer;
}

/** The trusted certificates in the keystore of this name. */
export const truststores: Hook<(db: Reader, name: string) => Promise<{ der: Uint8Array }[]>> = {
  name: "truststores",
};

export async function copyTruststore(db: Reader, ctx: Context, name: string): Promise<string> {
  requirePermission(ctx, "pki:keystores:view");
  const certificates = await answerTo(ctx, truststores)(db, name);
  if (certificates.length === 0) {
    throw fieldError(
      "ldap.truststore",
      `There is no store named "${name}" with a trusted certificate in it.`,
    );
  }
  return certificates.map(({ der }) => new X509Certificate(der).toString()).join("");
}
