import { statfsSync } from "node:fs";
import type { Config } from "@/lib/core/config";
import { isUpToDate } from "@/lib/core/database/migrations";
import { openPlainDatabase } from "@/lib/core/database/plain/open-plain-database";
import { messageOf } from "@/lib/core/errors";
import { type Finding, findingsOf } from "./finding";

const { ok, warning, bad } = findingsOf("database");

const LITTLE_SPACE_IN_MB = 200;

export interface DatabaseState {
  findings: Finding[];
  /** It can be opened without being migrated. */
  isCurrent: boolean;
  /** In milliseconds, how far its server's clock is ahead of ours. */
  ahead?: number | undefined;
}

function checkSpace(folder: string): Finding[] {
  const { bavail, bsize } = statfsSync(folder);
  const free = Math.floor((bavail * bsize) / 1e6);
  return free < LITTLE_SPACE_IN_MB ? [warning(`Only ${free} MB are free in ${folder}. Make room.`)] : [];
}

export async function checkDatabase(config: Config): Promise<DatabaseState> {
  try {
    const db = await openPlainDatabase(config, { mayCreate: false });
    try {
      const isCurrent = await isUpToDate(db.dialect, db);
      const clock = await db.readClock();
      const ahead = clock && clock.getTime() - Date.now();
      const findings = [
        ...(await db.findFaults()).map(bad),
        ...(db.dialect === "sqlite" ? checkSpace(db.place) : []),
        ...(isCurrent
          ? []
          : [warning("It is of an earlier release. Make a backup; `keystead serve` then migrates it.")]),
      ];
      if (findings.length === 0) findings.push(ok(`The database in ${db.place} answers and is up to date.`));
      return { findings, isCurrent, ahead };
    } finally {
      await db.close();
    }
  } catch (error) {
    return { findings: [bad(messageOf(error))], isCurrent: false };
  }
}
