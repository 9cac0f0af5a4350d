import { timeOfLastEvent } from "@/lib/core/audit/find-events";
import { type Config, type Environment, readConfig } from "@/lib/core/config";
import { type Context, hostActor } from "@/lib/core/context";
import { messageOf } from "@/lib/core/errors";
import type { FilledHook } from "@/lib/core/hooks";
import { openContext } from "@/lib/core/open-context";
import { atServedUrl } from "@/lib/core/settings/served-url";
import { checkClock } from "./check-clock";
import { checkDatabase } from "./check-database";
import { checkKey } from "./check-key";
import { checkMail } from "./check-mail";
import { checkCertificateFiles, checkServedCertificate } from "./check-tls";
import { checkAdministratorAccess, checkUrl } from "./check-url";
import { checks, type Finding, findingsOf } from "./finding";
import type { Probe } from "./probe-portal";

/** How far the newest audit row lies in the future. One in the past says nothing about the clock. */
async function auditLogAhead({ db }: Context): Promise<number | undefined> {
  const newest = await timeOfLastEvent(db.read);
  return newest ? Math.max(newest.getTime() - Date.now(), 0) : undefined;
}

async function examine(
  config: Config,
  hooks: FilledHook[],
  isUrlGiven: boolean,
  findings: Finding[],
): Promise<void> {
  /** One check that breaks down must not hide the others. */
  async function attempt<Result>(
    check: Finding["check"],
    work: Promise<Result>,
  ): Promise<Result | undefined> {
    return work.catch((error) => void findings.push(findingsOf(check).bad(messageOf(error))));
  }
  const run = async (check: Finding["check"], work: Promise<Finding | Finding[]>): Promise<unknown> =>
    findings.push(...[(await attempt(check, work)) ?? []].flat());

  const database = await checkDatabase(config);
  findings.push(...database.findings);
  const opened = database.isCurrent
    ? await attempt("key", openContext(config, { actor: hostActor, hooks, mayCreate: false }))
    : undefined;
  try {
    const ctx = opened && !isUrlGiven ? await attempt("database", atServedUrl(opened)) : opened;
    const { url } = ctx?.config ?? config;
    // Without the database, which remembers the address, the default would be a guess.
    const { finding, probe }: { finding?: Finding; probe?: Probe } =
      ctx || isUrlGiven ? await checkUrl(url) : {};
    if (finding) {
      findings.push(finding);
      await run("tls", checkServedCertificate(url, probe, ctx));
    }
    if (ctx) {
      await run("key", checkKey(ctx));
      await run("url", checkAdministratorAccess(ctx));
      await run("tls", checkCertificateFiles(ctx));
      await run("mail", checkMail(ctx));
    }
    const clocks = [
      { name: "the database server's", ahead: database.ahead },
      { name: `that of ${url}`, ahead: probe?.ahead },
      { name: "the newest audit row", ahead: ctx && (await attempt("database", auditLogAhead(ctx))) },
    ];
    findings.push(...checkClock(clocks));
  } finally {
    await opened?.db.close();
  }
}

/** At least one finding for each check. It creates and migrates no database, sends no mail, and asks no outside host. */
export async function examineInstallation(environment: Environment, hooks: FilledHook[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  let config: Config | undefined;
  try {
    config = readConfig(environment);
    findings.push(findingsOf("settings").ok("The environment's variables are valid."));
  } catch (error) {
    findings.push(...messageOf(error).split("\n").map(findingsOf("settings").bad));
  }
  if (config) await examine(config, hooks, Boolean(environment.KEYSTEAD_URL?.trim()), findings);
  return checks.flatMap((check) => {
    const found = findings.filter((finding) => finding.check === check);
    return found.length > 0 ? found : [findingsOf(check).skipped("Mend what is above first.")];
  });
}
