import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { attempt } from "./run.mjs";

/** @typedef {{ passed: number, failed: number }} Tally */

/**
 * A runner that fails without a failed test, finds no test or skips one has failed too.
 * @template Report
 * @param {(reportFile: string) => boolean} runTests
 * @param {(report: Report) => Tally} count
 * @returns {Tally}
 */
function tallyOf(runTests, count) {
  const folder = mkdtempSync(path.join(tmpdir(), "keystead-report-"));
  const file = path.join(folder, "report.json");
  const succeeded = runTests(file);
  const { passed, failed } = existsSync(file)
    ? count(JSON.parse(readFileSync(file, "utf8")))
    : { passed: 0, failed: 0 };
  rmSync(folder, { recursive: true });
  return { passed, failed: Math.max(failed, succeeded && passed > 0 ? 0 : 1) };
}

/**
 * @param {string[]} projects
 * @param {import("./run.mjs").Environment} [env]
 * @returns {Tally}
 */
export function vitest(projects, env) {
  const args = ["run", "--reporter=dot", "--reporter=json", ...projects.map((name) => `--project=${name}`)];
  return tallyOf(
    (file) => attempt("vitest", [...args, `--outputFile.json=${file}`], env),
    (/** @type {{ numPassedTests: number, numTotalTests: number }} */ report) => ({
      passed: report.numPassedTests,
      failed: report.numTotalTests - report.numPassedTests,
    }),
  );
}

/** @returns {Tally} */
export function playwright() {
  return tallyOf(
    (file) => attempt("playwright", ["test", "--reporter=list,json"], { PLAYWRIGHT_JSON_OUTPUT_FILE: file }),
    (
      /** @type {{ stats: Record<"expected" | "unexpected" | "flaky" | "skipped", number> }} */ { stats },
    ) => ({
      passed: stats.expected,
      failed: stats.unexpected + stats.flaky + stats.skipped,
    }),
  );
}

/**
 * Runs one of package.json's scripts, which counts as one test.
 * @param {string} script
 * @returns {Tally}
 */
export function check(script) {
  return attempt("npm", ["run", "--silent", script]) ? { passed: 1, failed: 0 } : { passed: 0, failed: 1 };
}

/**
 * Runs every suite, whatever the earlier ones found, and prints the closing line.
 * @param {Record<string, () => Tally>} suites
 * @param {string} [closingNote] goes just before that line
 * @returns {void}
 */
export function runSuites(suites, closingNote) {
  const total = { passed: 0, failed: 0 };
  for (const [name, suite] of Object.entries(suites)) {
    console.error(`\n== ${name}`);
    const { passed, failed } = suite();
    if (failed > 0) console.error(`== ${name}: FAILED`);
    total.passed += passed;
    total.failed += failed;
  }
  if (closingNote) console.log(`\n${closingNote}`);
  console.log(`\n${total.passed} passed, ${total.failed} failed`);
  process.exitCode = total.failed > 0 ? 1 : 0;
}
