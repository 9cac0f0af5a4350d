import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import type { Runtime } from "@/lib/automation/workflows";
import type { JobResource, Progress, Variables, Workflow } from "@/lib/automation/workflows/standalone";
import {
  builtInsOf,
  decodeSource,
  Masker,
  prepareOrder,
  readJobResource,
  readWorkflow,
  resourceNamesOf,
  runJob,
  runOrder,
  toText,
  variablesOf,
} from "@/lib/automation/workflows/standalone";
import { KeysteadError } from "@/lib/core/errors";
import { exitCodes } from "./exit-codes";
import { localMachine } from "./local-machine";
import { parseInput, readInput } from "./terminal/files";
import { note, printJson, printLines } from "./terminal/print";

export interface RunFlags {
  var?: string[];
  jobResource?: string[];
  check?: boolean;
  json?: boolean;
}

function nameOf(file: string): string {
  return path.basename(file).replace(/(\.workflow|\.jobresource)?\.json$/i, "");
}

function givenVariables(pairs: string[]): Variables {
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.indexOf("=");
      if (at < 1) throw new KeysteadError("invalid_input", "--var takes NAME=VALUE.");
      return [pair.slice(0, at), pair.slice(at + 1)];
    }),
  );
}

function readResources(workflow: Workflow, file: string, named: string[]): Map<string, JobResource> {
  return new Map(
    resourceNamesOf(workflow).map((name) => {
      const found =
        named.find((each) => nameOf(each) === name) ??
        path.join(path.dirname(file), `${name}.jobresource.json`);
      return [name, parseInput(found, (bytes) => readJobResource(decodeSource(bytes)))];
    }),
  );
}

function localRuntime(workflowName: string, resources: Runtime["resources"]): Runtime {
  const present = (...names: string[]): string[] =>
    names.map((name) => path.join(homedir(), ".ssh", name)).filter(existsSync);
  return {
    orderId: randomUUID(),
    workflowName,
    resources,
    resolvesVariables: true,
    defaultFiles: {
      loginKey: present("id_ed25519", "id_ecdsa", "id_rsa")[0],
      knownHosts: present("known_hosts")[0],
    },
    readFile: async (file) => readInput(path.resolve(file.replace(/^~(?=\/)/, homedir))),
    openAgent: async () => localMachine(),
    knownTarget: async () => ({}),
  };
}

/** The first Ctrl-C lets the running job end. The second, or SIGTERM, ends it with its children. */
function listenForCancel(): Record<"halt" | "kill", AbortSignal> {
  const [halter, killer] = [new AbortController(), new AbortController()];
  const force = (): void => {
    halter.abort();
    killer.abort("It was cancelled by force.");
  };
  process.on("SIGTERM", force).on("SIGHUP", force);
  process.on("SIGINT", () => {
    if (halter.signal.aborted) return force();
    note("Cancelling once the running job has ended. Press Ctrl-C again to end it now.");
    halter.abort();
  });
  return { halt: halter.signal, kill: killer.signal };
}

function report(progress: Progress, isFinished: boolean, asJson: boolean | undefined): void {
  const masker = new Masker(progress.secrets);
  const variables = variablesOf(progress);
  // Variables are the result, for the caller. These two are the log over again.
  for (const name of ["std_out", "std_err"])
    if (name in variables) variables[name] = masker.text(toText(variables[name] ?? null));
  const status = isFinished ? "finished" : "failed";
  const error = isFinished
    ? undefined
    : masker.text(progress.thread.failure?.message ?? "The order was cancelled.");
  if (error !== undefined) {
    note(`keystead: ${error}`);
    process.exitCode = exitCodes.badAnswer;
  }
  if (asJson) printJson({ status, variables, error });
  else
    printLines([
      status,
      ...Object.entries(masker.variables(variables)).map(
        ([name, value]) => `${name} = ${JSON.stringify(value)}`,
      ),
    ]);
}

export async function runWorkflow(file: string, flags: RunFlags): Promise<void> {
  const given = givenVariables(flags.var ?? []);
  const workflow = parseInput(file, (bytes) => readWorkflow(decodeSource(bytes)));
  const runtime = localRuntime(nameOf(file), readResources(workflow, file, flags.jobResource ?? []));
  for (const notice of workflow.notices) note(`Note: ${notice}`);
  if (flags.check) return flags.json ? printJson({ notices: workflow.notices }) : note(`${file} can be run.`);

  const progress = prepareOrder(workflow, given);
  const { halt, kill } = listenForCancel();
  const end = await runOrder({
    workflow,
    progress,
    builtIns: builtInsOf(runtime),
    halt,
    async runStep(step, advance) {
      note(`[keystead] Running ${step.instruction.jobName}`);
      advance(
        await runJob({ workflow, progress, runtime, kill }, step, (text) => process.stderr.write(text)),
      );
    },
  });
  report(progress, end === "finished", flags.json);
}
