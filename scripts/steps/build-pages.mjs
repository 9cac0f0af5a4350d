import { run } from "./run.mjs";
import { whenChanged } from "./when-changed.mjs";

const inputs = ["app", "components", "lib", "next.config.ts", "postcss.config.mjs", "package-lock.json"];

/** @returns {Promise<void>} */
export function buildPages() {
  return whenChanged(inputs, ".next", () => run("next", ["build"], { NODE_ENV: "production" }));
}
