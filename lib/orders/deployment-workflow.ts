import type { Instruction, Job, Workflow } from "@/lib/workflows/definition/model";
import type { Position } from "@/lib/workflows/engine/positions";
import type { Progress } from "@/lib/workflows/engine/progress";
import { parseExpression } from "@/lib/workflows/expressions/parse-expression";

const jobNames = ["renew", "upload", "reload", "verify", "restore", "reload-previous", "confirm"] as const;
export type DeploymentJob = (typeof jobNames)[number];

const run = (jobName: DeploymentJob): Instruction => ({ type: "Execute", jobName, arguments: {} });

const attempt = (body: Instruction[], handler: Instruction[]): Instruction => ({
  type: "Try",
  body,
  handler,
  retryDelays: [],
});

const fail = (news: string): Instruction => ({
  type: "Fail",
  message: parseExpression(`($problem ? 'A step took too long.') ++ ' ${news}'`),
  values: {},
  uncatchable: false,
});

const job: Job = {
  agentName: "",
  executable: { kind: "built-in" },
  defaults: {},
  resourceNames: [],
  timeout: 600,
  graceTimeout: 5,
  onStderr: "nothing",
};

/** Stored orders point into this by position, so a change here needs a migration of theirs. */
export const deploymentWorkflow: Workflow = {
  title: "",
  parameters: { renew: { type: "String", final: false } },
  allowUndeclared: false,
  resourceNames: [],
  instructions: [
    {
      type: "If",
      predicate: parseExpression("$renew != 'no'"),
      written: "it is to be renewed",
      ifTrue: [run("renew")],
      ifFalse: [],
    },
    attempt(
      [run("upload"), run("reload"), run("verify")],
      [
        attempt([run("restore")], [fail("The previous files could not be put back.")]),
        attempt(
          [run("reload-previous")],
          [fail("The previous files are back in place, but the reload failed with them too.")],
        ),
        fail("The previous files are back in place."),
      ],
    ),
    run("confirm"),
  ],
  jobs: Object.fromEntries(jobNames.map((name) => [name, job])),
  notices: [],
};

/** The settings or the files may have changed since the order stopped, so all after the renewal is done again. */
export function restartOf({ thread }: Progress): Position {
  return thread.position.startsWith("0") ? "0" : "1";
}
