import { hostname } from "node:os";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import type { NewReport } from "@/lib/pki/integrity/baselines/schema";
import { MAX_REPORTED, MAX_REPORTED_TEXT_LENGTH } from "@/lib/pki/integrity/standalone";
import { printable } from "../terminal/print";

export interface ReportFlags {
  report?: string;
  baseline?: string;
  token?: string;
}

type Reporter = (report: Omit<NewReport, "host">) => Promise<void>;

const TIMEOUT = 30_000;

const wrongArguments = (message: string): KeysteadError => new KeysteadError("invalid_input", message);

function reportsUrl(portal: string, baseline: string): URL {
  const url = URL.canParse(portal) ? new URL(portal) : undefined;
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url?.hostname ?? "");
  if (url?.protocol !== "https:" && !(url?.protocol === "http:" && isLocal))
    throw wrongArguments(
      "--report takes the portal's address, which starts with https:// unless it is localhost.",
    );
  return new URL(`/api/v1/baselines/${encodeURIComponent(baseline)}/reports`, url);
}

/** A long name must not get a report refused, and with it the news of that file. */
function shortened(text: string): string {
  const line = printable(text);
  const isLong = line.length > MAX_REPORTED_TEXT_LENGTH;
  return isLong ? `${line.slice(0, MAX_REPORTED_TEXT_LENGTH - 1).toWellFormed()}…` : line;
}

/** Checks the flags now, so that a mistake shows before the work. Returns `undefined` if no report is wanted. */
export function reporterFor(flags: ReportFlags): Reporter | undefined {
  if (flags.report === undefined && flags.baseline === undefined) return undefined;
  if (!flags.report || !flags.baseline)
    throw wrongArguments("Give both --report and --baseline, or neither.");
  const token = (flags.token ?? process.env.KEYSTEAD_TOKEN ?? "").trim();
  if (!/^[\x21-\x7e]+$/.test(token))
    throw wrongArguments("--report needs an API token. Give it with --token or in KEYSTEAD_TOKEN.");
  const url = reportsUrl(flags.report, flags.baseline);

  return async ({ failure, findings, ...rest }) => {
    const report: NewReport = {
      ...rest,
      host: hostname(),
      failure: failure && shortened(failure),
      findings: findings?.slice(0, MAX_REPORTED).map((each) => ({ ...each, path: shortened(each.path) })),
    };
    const response = await fetch(url, {
      method: "POST",
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: JSON.stringify(report),
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT),
    }).catch((error) => {
      const reason = messageOf(error.cause ?? error);
      throw new KeysteadError("server_unreachable", `Cannot report to ${url.origin}: ${reason}.`);
    });
    const answer = await response.json().catch(() => undefined);
    if (response.status !== 201)
      throw new KeysteadError(
        "report_refused",
        `${url.origin} refused the report: ${answer?.detail ?? `status ${response.status}.`}`,
      );
    if (answer?.result === "other-registry")
      throw new KeysteadError(
        "signature_invalid",
        `This registry is not the one that the portal keeps as "${flags.baseline}".`,
      );
  };
}
