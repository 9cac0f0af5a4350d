import { execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { findPostgres } from "../../scripts/steps/system-tools.mjs";
import { freePort } from "./free-port";

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: id("-u"), gid: id("-g") };
}

/** Vitest's global set-up: one throwaway server on loopback, in which each portal makes its own database. */
export default async function startPostgres(project) {
  const programs = findPostgres();
  if (!programs)
    throw new Error("PostgreSQL is not installed. `npm test` installs it, or names the command.");
  const folder = mkdtempSync(path.join(tmpdir(), "keystead-postgres-"));
  const user = unprivileged();
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    execFileSync(path.join(programs, program), ["-D", "data", ...args], { cwd: folder, ...user });

  const port = await freePort();
  run("initdb", "--username=keystead", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
  // A time zone far from UTC shows up any date that is stored or compared in local time.
  const options = `-p ${port} -h 127.0.0.1 -k ${folder} -c timezone=Pacific/Auckland`;
  run("pg_ctl", "start", "--wait", "--log=log", `--options=${options}`);
  project.provide("postgresUrl", `postgresql://keystead@127.0.0.1:${port}`);

  return () => {
    run("pg_ctl", "stop", "--mode=immediate");
    rmSync(folder, { recursive: true });
  };
}
