import type { Job, Position, Progress, Workflow } from "@/lib/automation/workflows";
import { outlineOf, parseExpression } from "@/lib/automation/workflows";
import type { Outline } from "@/lib/automation/workflows/store/schema";
import type { Step } from "./step-names";
import { nameSteps } from "./step-names";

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

const run = (jobName: DeploymentJob): Step => ({ name: jobName, type: "Execute", jobName, arguments: {} });

const attempt = (name: string, body: Step[], handler: Step[]): Step => ({
  name,
  type: "Try",
  body,
  handler,
  retryDelays: [],
});

/** `news` is the inside of a "text" expression. The step `restore` yields `$undone`. */
const fail = (name: string, news: string): Step => ({
  name,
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

/** Stored orders refer to these by name. Steps can be added and moved, but a released name stays. */
export const steps: Step[] = [
  {
    name: "renewal",
    type: "If",
    predicate: parseExpression("$renew != 'no'"),
    written: "it is to be renewed",
    ifTrue: [run("renew")],
    ifFalse: [],
  },
  attempt(
    "delivery",
    [run("upload"), run("reload"), run("verify")],
    [
      attempt(
        "try-restore",
        [run("restore")],
        [fail("restore-failed", "The previous files could not be put back.")],
      ),
      attempt(
        "try-reload-previous",
        [run("reload-previous")],
        [fail("reload-previous-failed", "$undone The reload failed after that, too.")],
      ),
      fail("undone", "$undone"),
    ],
  ),
  run("confirm"),
];

export const deploymentWorkflow: Workflow = {
  title: "",
  parameters: { renew: { type: "String", final: false } },
  allowUndeclared: false,
  resourceNames: [],
  instructions: steps,
  jobs: Object.fromEntries(Object.keys(purposes).map((name) => [name, job])),
  notices: [],
};

export const stepNames = nameSteps(steps);

const [renewal, delivery] = [stepNames.positionOf("renewal"), stepNames.positionOf("delivery")];

/** The settings or the files may have changed since the order stopped, so all after the renewal is done again. */
export function restartOf({ thread }: Progress): Position {
  return `${thread.position}/`.startsWith(`${renewal}/`) ? renewal : delivery;
}

/** Its jobs alone: the instructions around them would tell a reader nothing. */
export const deploymentOutline: Outline = outlineOf(deploymentWorkflow).flatMap((step): Outline => {
  const undoing = `${delivery}/catch`;
  if (step.position === undoing) return [{ ...step, title: "If a step fails" }];
  const depth = step.position.startsWith(undoing) ? 1 : 0;
  return step.type === "built-in" ? [{ ...step, depth, detail: purposes[step.title as DeploymentJob] }] : [];
});
