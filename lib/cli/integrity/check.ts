import { readFileSync, statSync } from "node:fs";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { readPublicKeyFile } from "@/lib/formats/files/read-public-key";
import { MAX_REGISTRY_BYTES, readRegistry } from "@/lib/formats/integrity/registry";
import type { Counts, Finding } from "@/lib/pki/integrity/standalone";
import {
  compare,
  countFindings,
  describeCounts,
  describeFinding,
  startHashThreads,
  verdictOn,
} from "@/lib/pki/integrity/standalone";
import { exitCodes } from "../exit-codes";
import { requireDistinctFiles } from "../terminal/distinct-files";
import { fileFault, parseInput } from "../terminal/files";
import { note, printJson, printLines } from "../terminal/print";
import { type WriteLog, withLog } from "./log";
import { type ReportFlags, reporterFor } from "./report";
import { type ScanFlags, scan } from "./scan";

export interface CheckFlags extends ScanFlags, ReportFlags {
  cert: string;
}

interface Checked {
  registrySha256: string;
  files: number;
  counts: Counts;
  findings: Finding[];
}

const exitCodeOf = { unchanged: exitCodes.done, incomplete: exitCodes.failed, changed: exitCodes.badAnswer };

/** A pipe in the registry's place would otherwise hold up the check for ever. */
function readRegistryFile(file: string): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > MAX_REGISTRY_BYTES) throw new Error("not a file of at most 400 MiB");
    return readFileSync(file);
  } catch (error) {
    throw fileFault("read", file, error);
  }
}

async function examine(flags: CheckFlags, log: WriteLog): Promise<Checked> {
  const threads = startHashThreads(flags.threads);
  const { spki } = parseInput(flags.cert, readPublicKeyFile);
  const { algorithm, ...registry } = readRegistry(readRegistryFile(flags.registry), spki);
  if (flags.hash && flags.hash !== algorithm)
    throw new KeysteadError(
      "invalid_input",
      `The registry was made with ${algorithm}, and -h says ${flags.hash}.`,
    );

  const exclusions = [...registry.exclusions, ...(flags.exclude ?? [])];
  const found = await scan(flags, { algorithm, exclusions }, threads);
  const findings = compare(registry.states, found, found.isLeftOut);
  const [counts, files] = [countFindings(findings), found.states.size];
  const summary = `${findings.length > 0 ? `Findings: ${describeCounts(counts)}` : "Nothing changed"}. Files checked: ${files}.`;
  const lines = [...findings.map(describeFinding), summary];
  log(lines);
  if (!flags.json) printLines(lines);
  return { registrySha256: registry.sha256, files, counts, findings };
}

export async function check(flags: CheckFlags): Promise<void> {
  requireDistinctFiles({ "-c": flags.cert, "-r": flags.registry, "-l": flags.log });
  const report = reporterFor(flags);
  let checked: Checked;
  try {
    checked = await withLog(flags.log, `Checking ${flags.path}.`, (log) => examine(flags, log));
  } catch (error) {
    const failure = messageOf(error);
    if (flags.json)
      printJson({
        result: "failed",
        code: error instanceof KeysteadError ? error.code : "internal",
        failure,
      });
    await report?.({ failure }).catch((refusal) => note(`keystead: ${messageOf(refusal)}`));
    throw error;
  }

  const result = verdictOn(checked.counts);
  if (flags.json) printJson({ result, ...checked });
  process.exitCode = exitCodeOf[result];
  await report?.({ ...checked, exclusions: flags.exclude }).catch((refusal) => {
    note(`keystead: ${messageOf(refusal)}`);
    // That files changed is the graver news, so it keeps its code.
    process.exitCode ||= exitCodes.failed;
  });
}
