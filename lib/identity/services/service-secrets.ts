// What a service needs in order to reach its directory or provider, and never shows.

import type { Context } from "@/lib/core/context";
import type { Rows } from "@/lib/core/database/database";
import type { SealedPlace } from "@/lib/core/sealing";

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
