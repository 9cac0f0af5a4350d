import { rmSync } from "node:fs";
import { run } from "./run.mjs";
import { whenChanged } from "./when-changed.mjs";
import { sourceMapsIn, writeSbom } from "./write-sbom.mjs";

const inputs = [
  "app",
  "components",
  "lib",
  "next.config.ts",
  "postcss.config.mjs",
  "package-lock.json",
  "scripts/steps/write-sbom.mjs",
];

/** @returns {Promise<void>} */
export function buildPages() {
  return whenChanged(inputs, ".next", () => {
    run("next", ["build"], { NODE_ENV: "production" });
    writeSbom();
    // The package has no source maps, and a clone should serve the same files.
    for (const file of sourceMapsIn("static")) rmSync(file);
  });
}
