import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "./run.mjs";

/**
 * @param {string} input a file or a folder
 * @returns {string[]}
 */
function sourcesIn(input) {
  if (!existsSync(input) || /\.test\.tsx?$/.test(input)) return [];
  if (statSync(input).isFile()) return [input];
  return readdirSync(input)
    .sort()
    .flatMap((name) => sourcesIn(path.join(input, name)));
}

/**
 * Runs `step` unless `output` was made from the same inputs, by the same major version of Node.
 * The stamp lives in the output folder, so deleting that folder also repeats the step.
 * @param {string[]} inputs
 * @param {string} output
 * @param {() => void | Promise<void>} step
 * @returns {Promise<void>}
 */
export async function whenChanged(inputs, output, step) {
  const hash = createHash("sha256").update(process.versions.modules);
  for (const file of inputs.flatMap((input) => sourcesIn(path.join(root, input)))) {
    hash.update(path.relative(root, file)).update(readFileSync(file));
  }
  const digest = hash.digest("hex");
  const stamp = path.join(root, output, ".inputs");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  await step();
  writeFileSync(stamp, digest);
}
