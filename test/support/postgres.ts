import { execFile, execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { findPostgres } from "../../scripts/steps/system-tools.mjs";
import { freePort } from "./free-port";

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: id("-u"), gid: id("-g") };
}

/** A throwaway server on loopback, which is running. `settings` are its `name=value` pairs. */
export async function newPostgres(...settings) {
  const programs = findPostgres();
  if (!programs)
    throw new Error("PostgreSQL is not installed. `npm run test:full` installs it, or names the command.");
  const folder = mkdtempSync(path.join(tmpdir(), "keystead-postgres-"));
  const user = unprivileged();
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    promisify(execFile)(path.join(programs, program), ["-D", "data", ...args], { cwd: folder, ...user });

  const port = await freePort();
  // A time zone far from UTC shows up any date that is stored or compared in local time.
  const options = [`-p ${port} -h 127.0.0.1 -k ${folder}`, "timezone=Pacific/Auckland", ...settings].join(
    " -c ",
  );
  const server = {
    url: `postgresql://keystead@127.0.0.1:${port}`,
    user,
    pid: () => Number.parseInt(readFileSync(path.join(folder, "data/postmaster.pid"), "utf8"), 10),
    start: () => run("pg_ctl", "start", "--wait", "--log=log", `--options=${options}`),
    /** "immediate" is a crash: the next start recovers from the log. */
    stop: (mode) => run("pg_ctl", "stop", `--mode=${mode}`),
    async remove() {
      await server.stop("immediate").finally(() => rmSync(folder, { recursive: true }));
    },
  };
  await run("initdb", "--username=keystead", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
  await server.start();
  return server;
}
