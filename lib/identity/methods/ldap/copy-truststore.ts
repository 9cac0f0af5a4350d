import { X509Certificate } from "node:crypto";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import type { Hook } from "@/lib/core/hooks";
import { answerTo } from "@/lib/core/hooks";
import { requirePermission } from "@/lib/core/permissions/guards";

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
