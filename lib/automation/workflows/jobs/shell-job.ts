import type { Executable } from "../definition/model";
import type { Outcome } from "../engine/run-order";
import { evaluate } from "../expressions/evaluate";
import { toText } from "../expressions/values";
import { errorOutputOf, runWork } from "./run-work";
import type { JobCall } from "./runtime";

export async function runShellJob(
  call: JobCall,
  { script, env, exitCodes }: Extract<Executable, { kind: "shell" }>,
): Promise<Outcome> {
  const { job, scope, runtime } = call;
  const mapped = Object.fromEntries(
    Object.entries({ ...scope.resourceEnv, ...env }).map(([name, expression]) => [
      name,
      toText(evaluate(expression, scope.lookUp)),
    ]),
  );
  call.masker.addNamed(mapped);
  const machine = await runtime.openAgent(job.agentName, call);
  const ran = await runWork(
    call,
    machine,
    { script, parameters: "" },
    { env: { ...call.globals(), ...mapped } },
  );
  const { exitCode } = ran;
  const values = { ...ran.returned, returnCode: exitCode };
  const isListed = exitCodes.ranges.some(([from, to]) => exitCode >= from && exitCode <= to);
  if (isListed !== (exitCodes.meaning === "success"))
    return { values, fault: `The script ended with exit code ${exitCode}${errorOutputOf(ran, call)}` };
  if (ran.stderr && job.onStderr === "fail")
    return { values, fault: `The script wrote to stderr${errorOutputOf(ran, call)}` };
  if (ran.stderr && job.onStderr === "warn") call.note("Warning: the script wrote to stderr.");
  return { values };
}
