import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { Hook } from "@/lib/core/hooks";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { PathFault, Trust } from "@/lib/formats/x509/validate-path";
import type { Privileges } from "../../privileges/privileges";

/** What a login needs to know about a client certificate from those who issue, store and revoke certificates. */
export interface CertificateChecks {
  /** The chains of the portal's own authorities. */
  ownIssuers(ctx: Context): Promise<Certificate[]>;
  /** Builds and validates a path, revocation included. It may ask other servers. */
  verify(ctx: Context, presented: Certificate[], trust: Trust): Promise<Certificate[] | PathFault>;
  /** By one of the portal's own authorities. */
  isRevoked(db: Reader, path: Certificate[]): Promise<boolean>;
  /** Why a valid certificate must not open this account, as when someone with fewer permissions issued it. */
  whyNotFor(
    db: Reader,
    path: Certificate[],
    account: { name: string },
    privileges: Privileges,
  ): Promise<string | undefined>;
}

export const certificateChecks: Hook<CertificateChecks> = { name: "client certificate checks" };

export function certificateRefused({ message }: PathFault): KeysteadError {
  return new KeysteadError("client_certificate_refused", `Your client certificate was refused. ${message}`);
}
