import type { Variables } from "../expressions/values";
import type { Position } from "./positions";

export interface Failure {
  message: string;
  /** What the failed step yielded. A catch block sees it; a resumed step does not. */
  values: Variables;
  uncatchable?: boolean;
}

/** One line of execution: the order itself, or a branch of a fork. */
export interface Thread {
  position: Position;
  /** What each step so far has yielded. */
  history: { position: Position; values: Variables }[];
  /** For each Try that it is in, by position: the failures so far, and the last one. */
  tries: Record<Position, { count: number; caught: string }>;
  /** While it stands at a fork. */
  branches?: Thread[];
  /** The time of the next retry, in milliseconds. */
  notBefore?: number;
  failure?: Failure;
  ended?: true;
}

/** All that an order needs to go on, on any node. It is plain JSON. */
export interface Progress {
  /** As the order gave them, with the defaults of the declared ones. */
  variables: Variables;
  thread: Thread;
  /** Steps since the start or the last resume. */
  steps: number;
  /** What logs and pages must not show. */
  secrets: string[];
}

export function threadAt(position: Position): Thread {
  return { position, history: [], tries: {} };
}

export function resultsOf(...threads: Thread[]): Variables {
  return Object.fromEntries(
    threads.flatMap(({ history }) => history.flatMap(({ values }) => Object.entries(values))),
  );
}

/** The variables as they stand, with what a failed step yielded. */
export function variablesOf({ variables, thread }: Progress): Variables {
  return { ...variables, ...resultsOf(thread), ...thread.failure?.values };
}

/** The threads that have work left, and do not wait for branches. */
export function openThreads(thread: Thread): Thread[] {
  if (thread.ended) return [];
  const branches = thread.branches?.flatMap(openThreads) ?? [];
  return branches.length > 0 ? branches : [thread];
}
