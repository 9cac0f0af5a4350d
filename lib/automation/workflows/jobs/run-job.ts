import { SECOND } from "@/lib/core/clock";
import { messageOf } from "@/lib/core/errors";
import type { Job, Workflow } from "../definition/model";
import { isSecretName, Masker } from "../engine/masking";
import type { Progress } from "../engine/progress";
import type { Outcome, Step } from "../engine/run-order";
import { attempt } from "../expressions/evaluate";
import { jobFailure, own, type Variables } from "../expressions/values";
import { JobScope } from "./job-scope";
import type { JobCall, Runtime } from "./runtime";

export interface Run {
  workflow: Workflow;
  progress: Progress;
  runtime: Runtime;
  /** Ends the running jobs. Its reason is a sentence. */
  kill: AbortSignal;
}

export function builtInsOf({ orderId, workflowName }: Runtime): Variables {
  return { js7OrderId: orderId, js7WorkflowPath: workflowName };
}

function scopeOf({ workflow, progress, runtime }: Run, { instruction, results }: Step, job: Job): JobScope {
  const resources = [...workflow.resourceNames, ...job.resourceNames].map((name) => {
    const resource = runtime.resources.get(name);
    if (!resource) throw jobFailure(`There is no job resource "${name}".`);
    return resource;
  });
  return new JobScope({
    workflow,
    builtIns: { ...builtInsOf(runtime), js7JobName: instruction.jobName, js7Label: instruction.label ?? "" },
    order: progress.variables,
    results,
    job: [instruction.arguments, "arguments" in job.executable ? job.executable.arguments : {}, job.defaults],
    resources,
  });
}

/** Each kind loads when it is first needed, so that the command starts quickly. */
async function dispatch(call: JobCall): Promise<Outcome> {
  const { executable } = call.job;
  if (executable.kind === "shell") return (await import("./shell-job")).runShellJob(call, executable);
  if (executable.kind === "ssh") return (await import("./ssh-job")).runSshJob(call);
  if (executable.kind === "mail") return (await import("./mail-job")).runMailJob(call);
  return call.runtime.runBuiltIn?.(call) ?? { values: {}, fault: "Only the portal runs this job." };
}

/** Runs a step's job. Whatever goes wrong is its outcome. `log` gets masked lines. */
export async function runJob(run: Run, step: Step, log: (text: string) => void): Promise<Outcome> {
  const { workflow, progress, runtime } = run;
  const name = step.instruction.jobName;
  const job = own(workflow.jobs, name) as Job;
  const masker = new Masker(progress.secrets);
  const streams = { stdout: masker.stream(log), stderr: masker.stream(log) };
  const note = (line: string): void => log(masker.text(`[keystead] ${line}\n`));

  const killer = new AbortController();
  const passOn = (): void => killer.abort(run.kill.reason);
  run.kill.addEventListener("abort", passOn);
  if (run.kill.aborted) passOn();
  const timer =
    job.timeout &&
    setTimeout(() => killer.abort(`It was ended at its timeout of ${job.timeout} s.`), job.timeout * SECOND);

  async function start(): Promise<Outcome> {
    const scope = scopeOf(run, step, job);
    masker.addNamed(
      Object.fromEntries(
        scope.names.filter(isSecretName).map((each) => [each, attempt(() => scope.lookUp(each))]),
      ),
    );
    const globals = (): Record<string, string> => ({
      JS7_WORKFLOW_NAME: runtime.workflowName,
      JS7_JOB_NAME: name,
      JS7_ORDER_ID: runtime.orderId,
      JS7_AGENT_TZ: Intl.DateTimeFormat().resolvedOptions().timeZone,
    });
    const variables = { ...progress.variables, ...step.results };
    const print: JobCall["print"] = (stream, text) => streams[stream].write(text);
    return dispatch({
      name,
      job,
      scope,
      runtime,
      masker,
      globals,
      variables,
      kill: killer.signal,
      print,
      note,
    });
  }

  const outcome = await start().catch(
    (error): Outcome => ({ values: { returnCode: 1 }, fault: messageOf(error) }),
  );
  clearTimeout(timer);
  run.kill.removeEventListener("abort", passOn);
  masker.addNamed(outcome.values);
  for (const stream of Object.values(streams)) stream.end();
  for (const declared of Object.keys(outcome.values).filter((each) => own(workflow.parameters, each)))
    note(`"${declared}" is declared by the workflow, so it keeps its value.`);
  if (killer.signal.aborted)
    return { ...outcome, fault: String(killer.signal.reason), killed: run.kill.aborted };
  return { ...outcome, fault: outcome.fault && masker.text(outcome.fault) };
}
