import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { Hook } from "@/lib/core/hooks";
import { answerTo } from "@/lib/core/hooks";
import type { Warning } from "@/lib/formats/views";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";

/** The reason for each of these certificates that is revoked, by fingerprint. */
export const revocationReasons: Hook<
  (db: Reader, fingerprints: string[]) => Promise<Map<string, string | null>>
> = {
  name: "revocation reasons",
};

export type RevocationWarnings = (certificate: Certificate) => Warning[];

/** Knows only what the portal's own authorities have revoked. */
export async function findRevocations(
  db: Reader,
  ctx: Context,
  certificates: Certificate[],
): Promise<RevocationWarnings> {
  const fingerprints = [...new Set(certificates.map(({ sha256 }) => sha256))];
  const reasons = await answerTo(ctx, revocationReasons)(db, fingerprints);
  return (certificate) => {
    const reason = reasons.get(certificate.sha256);
    if (reason === undefined) return [];
    const state = reason === "certificateHold" ? "on hold" : `revoked (${reason ?? "unspecified"})`;
    return [{ code: "revoked", message: `"${titleOf(certificate)}" is ${state}.` }];
  };
}
