import { fieldError } from "@/lib/core/errors";
import type { Workflow } from "../definition/model";
import { own, type Variables } from "../expressions/values";
import { allPositions, enclosuresOf, instructionAt, type Position } from "./positions";
import { checkVariable } from "./prepare-order";
import { openThreads, type Progress, type Thread } from "./progress";

function allThreads(thread: Thread): Thread[] {
  return [thread, ...(thread.branches?.flatMap(allThreads) ?? [])];
}

function branchOf(position: Position): string {
  const fork = enclosuresOf(position).find(({ block }) => block.startsWith("branch-"));
  return fork ? `${fork.position}/${fork.block}` : "";
}

/** A branch, a then, an else and a catch each have a condition, so only a thread that is in one may move within it. */
function threadFor({ thread: root }: Progress, target: Position): Thread | undefined {
  return allThreads(root).find(
    ({ position }) =>
      branchOf(position) === branchOf(target) &&
      enclosuresOf(target).every(
        (around) => around.block === "try" || position.startsWith(`${around.position}/${around.block}/`),
      ),
  );
}

export function resumablePositions(workflow: Workflow, progress: Progress): Position[] {
  return allPositions(workflow.instructions).filter((position) => threadFor(progress, position));
}

/** What the steps from there on have yielded is forgotten, so they see the values that they saw before. */
function move(workflow: Workflow, thread: Thread, target: Position): void {
  const order = allPositions(workflow.instructions);
  thread.history = thread.history.filter(({ position }) => order.indexOf(position) < order.indexOf(target));
  thread.position = target;
  thread.branches = thread.ended = undefined;
}

/** A Fail or Retry in a catch block would only fail again, so its Try starts over. */
function leaveHandler(workflow: Workflow, thread: Thread): void {
  const type = instructionAt(workflow, thread.position)?.type;
  const outermost = enclosuresOf(thread.position).findLast(
    ({ position, block }) => block === "catch" && branchOf(position) === branchOf(thread.position),
  );
  if (outermost && (type === "Fail" || type === "Retry")) move(workflow, thread, outermost.position);
}

/** Makes a stopped order ready to go on. */
export function resume(
  workflow: Workflow,
  progress: Progress,
  changes: { position?: Position; variables: Variables },
): void {
  const { position: target, variables } = changes;
  const moved =
    target && resumablePositions(workflow, progress).includes(target) && threadFor(progress, target);
  if (target !== undefined && !moved)
    throw fieldError(
      "position",
      `The order cannot go to ${target}: there is no such step, or it lies in a fork or under a condition that the order is not in.`,
    );
  for (const thread of openThreads(progress.thread)) if (thread !== moved) leaveHandler(workflow, thread);
  if (moved) move(workflow, moved, target);
  for (const thread of allThreads(progress.thread)) {
    thread.failure = thread.notBefore = undefined;
    for (const tried of Object.values(thread.tries)) tried.count = 1;
  }
  progress.steps = 0;

  for (const [name, given] of Object.entries(variables)) {
    const yielded = allThreads(progress.thread).flatMap(
      ({ history }) => history.findLast(({ values }) => own(values, name) !== undefined) ?? [],
    );
    for (const entry of yielded) entry.values = { ...entry.values, [name]: given };
    if (yielded.length === 0)
      progress.variables = { ...progress.variables, [name]: checkVariable(workflow, name, given) };
  }
}
