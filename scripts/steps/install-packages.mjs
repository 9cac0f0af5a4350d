import { run } from "./run.mjs";
import { whenChanged } from "./when-changed.mjs";

/** @returns {Promise<void>} */
export function installPackages() {
  return whenChanged(["package-lock.json"], "node_modules", () => {
    console.error("Installing packages…");
    // The flags undo what an outer `npm install --global --omit=dev` hands down through the environment.
    const here = ["--global=false", "--location=project"];
    // Only better-sqlite3 needs its install script; the others would download tools that we do not use.
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", ...here]);
    run("npm", ["rebuild", "better-sqlite3", ...here], { JOBS: "max" });
  });
}
