import { existsSync } from "node:fs";
import path from "node:path";
import { root, run } from "./run.mjs";
import { whenChanged } from "./when-changed.mjs";

const inputs = ["package-lock.json"];

/** @returns {Promise<void>} */
export function installPackages() {
  return whenChanged(inputs, "node_modules", () => {
    console.error("Installing packages…");
    // These undo what an outer `npm install --global` or `npm pack --dry-run` hands down through the environment.
    const here = ["--global=false", "--location=project", "--dry-run=false", "--prefix", root];
    // Only better-sqlite3 needs its install script; the others would download tools that we do not use.
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", ...here]);
    run("npm", ["rebuild", "better-sqlite3", ...here], { JOBS: "max" });
  });
}

/**
 * Spares a second installation right after npm's own, provided that it brought the build's tools.
 * @returns {Promise<void>}
 */
export async function adoptPackages() {
  if (existsSync(path.join(root, "node_modules/esbuild")))
    await whenChanged(inputs, "node_modules", () => {});
}
