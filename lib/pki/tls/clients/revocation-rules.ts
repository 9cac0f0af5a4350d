import { DAY, MINUTE } from "@/lib/core/clock";
import type { Config } from "@/lib/core/config";
import type { Status } from "@/lib/formats/ocsp/response";
import type { PathFault } from "@/lib/formats/x509/validate-path";
import type { ExternalCrl } from "@/lib/pki/authorities";

export type State = Status["state"];
export type Period = Pick<ExternalCrl, "thisUpdate" | "nextUpdate">;

/** What one source said, and how much the settings demand of it. */
export interface SourceAnswer {
  name: string;
  demand: Config["clientCertificates"]["ocsp"];
  state: State;
}

const CLOCK_SKEW = 5 * MINUTE;

/** Without a stated end, an answer counts for a day. */
export function endOf({ thisUpdate, nextUpdate }: Period): number {
  return nextUpdate?.getTime() ?? thisUpdate.getTime() + DAY;
}

/** Whether an OCSP answer or a CRL has neither lapsed nor is dated in the future. */
export function isCurrent(period: Period, now: Date): boolean {
  return (
    period.thisUpdate.getTime() <= now.getTime() + CLOCK_SKEW && endOf(period) + CLOCK_SKEW >= now.getTime()
  );
}

/** A CRL vouches only for the kind of certificate that it covers. */
export function stateInCrl(
  crl: Pick<ExternalCrl, "serials" | "omits">,
  serial: string,
  isCa: boolean,
): State {
  if (crl.serials.has(serial)) return "revoked";
  return crl.omits === (isCa ? "authorities" : "holders") ? "unknown" : "good";
}

export function revokedFault(title: string): PathFault {
  return { code: "revoked", message: `"${title}" is revoked.` };
}

/** Any source can revoke. Each required one must answer "good". */
export function revocationFault(title: string, answers: SourceAnswer[]): PathFault | undefined {
  if (answers.some(({ state }) => state === "revoked")) return revokedFault(title);
  const unanswered = answers.find(({ demand, state }) => demand === "required" && state !== "good");
  const message = `Whether "${title}" is revoked could not be learnt from ${unanswered?.name}.`;
  return unanswered && { code: "status_unknown", message };
}
