import type { Instruction, Job, Position, Progress, Workflow } from "@/lib/automation/workflows";
import { outlineOf, parseExpression } from "@/lib/automation/workflows";
import type { Outline } from "@/lib/automation/workflows/store/schema";

const purposes = {
  renew: "If that is due, or was asked for",
  upload: "Keeps the previous files",
  reload: "Runs the reload command",
  verify: "Waits for the new certificate to be served",
  restore: "Puts the previous files back",
  "reload-previous": "Runs the reload command again",
  confirm: "Accepts the new files",
};
export type DeploymentJob = keyof typeof purposes;

const run = (jobName: DeploymentJob): Instruction => ({ type: "Execute", jobName, arguments: {} });

const attempt = (body: Instruction[], handler: Instruction[]): Instruction => ({
  type: "Try",
  body,
  handler,
  retryDelays: [],
});

/** `news` is the inside of a "text" expression. The step `restore` yields `$undone`. */
const fail = (news: string): Instruction => ({
  type: "Fail",
  message: parseExpression(`($problem ? 'A step took too long.') ++ " ${news}"`),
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
        attempt([run("reload-previous")], [fail("$undone The reload failed after that, too.")]),
        fail("$undone"),
      ],
    ),
    run("confirm"),
  ],
  jobs: Object.fromEntries(Object.keys(purposes).map((name) => [name, job])),
  notices: [],
};

/** The settings or the files may have changed since the order stopped, so all after the renewal is done again. */
export function restartOf({ thread }: Progress): Position {
  return thread.position.startsWith("0") ? "0" : "1";
}

/** Its jobs alone: the instructions around them would tell a reader nothing. */
export const deploymentOutline: Outline = outlineOf(deploymentWorkflow).flatMap((step): Outline => {
  if (step.position === "1/catch") return [{ ...step, title: "If a step fails" }];
  const depth = step.position.startsWith("1/catch") ? 1 : 0;
  return step.type === "built-in" ? [{ ...step, depth, detail: purposes[step.title as DeploymentJob] }] : [];
});
