import { spawnSync } from "node:child_process";
import path from "node:path";

export const root = path.resolve(import.meta.dirname, "../..");

/** @typedef {Record<string, string | undefined>} Environment */

/**
 * Runs a program in the project's folder, with the project's tools on the path.
 * Its output goes to standard error, which keeps standard output for results.
 * @param {string} command
 * @param {string[]} args
 * @param {Environment} [env]
 * @returns {boolean} whether it succeeded
 */
export function attempt(command, args, env = {}) {
  const PATH = [path.join(root, "node_modules/.bin"), process.env.PATH].join(path.delimiter);
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ["inherit", 2, 2],
    env: { ...process.env, PATH, NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1", ...env },
    shell: process.platform === "win32",
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  return status === 0;
}

/**
 * Like `attempt`, but a failure ends this script.
 * @param {string} command
 * @param {string[]} args
 * @param {Environment} [env]
 * @returns {void}
 */
export function run(command, args, env) {
  if (attempt(command, args, env)) return;
  console.error(`Failed: ${command} ${args.join(" ")}`);
  process.exit(2);
}
