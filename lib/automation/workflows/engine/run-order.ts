import { setTimeout } from "node:timers/promises";
import { SECOND } from "@/lib/core/clock";
import { KeysteadError } from "@/lib/core/errors";
import type { Instruction, Workflow } from "../definition/model";
import { evaluate } from "../expressions/evaluate";
import type { Expression } from "../expressions/parse-expression";
import { own, toBoolean, toText, type Value, type Variables } from "../expressions/values";
import { enclosuresOf, following, instructionAt, type Position } from "./positions";
import { type Failure, type Progress, resultsOf, type Thread, threadAt } from "./progress";

type Of<Type> = Extract<Instruction, { type: Type }>;

export interface Step {
  position: Position;
  instruction: Of<"Execute">;
  /** What earlier steps have yielded. */
  results: Variables;
}

export interface Outcome {
  values: Variables;
  /** Why it failed, if it did. */
  fault?: string;
  /** It was ended from outside, which no catch block may handle. */
  killed?: boolean;
}

export interface Driver {
  workflow: Workflow;
  /** Changed in place. */
  progress: Progress;
  /** JS7's own variables, such as `js7OrderId`. */
  builtIns: Variables;
  /** Lets the running steps end, and begins no other. */
  halt: AbortSignal;
  /** Runs a job. Between its end and the saving of both, it calls `advance`, which moves `progress` on. */
  runStep(step: Step, advance: (outcome: Outcome) => void): Promise<void>;
}

const MAX_STEPS = 1000;

/** Leads one thread through the workflow. */
class Walk {
  constructor(
    private readonly driver: Driver,
    private readonly thread: Thread,
    private readonly parents: Thread[],
  ) {}

  async run(): Promise<void> {
    const { driver, thread } = this;
    while (!thread.ended && !thread.failure && !driver.halt.aborted) {
      const wait = (thread.notBefore ?? 0) - Date.now();
      if (wait > 0) await setTimeout(wait, undefined, { signal: driver.halt }).catch(() => {});
      else await this.follow(instructionAt(driver.workflow, thread.position));
    }
  }

  private value(expression: Expression, results = resultsOf(...this.parents, this.thread)): Value {
    const variables = { ...this.driver.builtIns, ...this.driver.progress.variables, ...results };
    return evaluate(expression, (name) => own(variables, name));
  }

  /**
   * The nearest enclosing block of this kind within this thread. A failure leaves a branch only once the others have
   * ended.
   */
  private enclosing(block: string): Position | undefined {
    const found = enclosuresOf(this.thread.position).find(
      (each) => each.block === block || each.block.startsWith("branch-"),
    );
    return found?.block === block ? found.position : undefined;
  }

  private undeclared(values: Variables): Variables {
    return Object.fromEntries(
      Object.entries(values).filter(([name]) => !own(this.driver.workflow.parameters, name)),
    );
  }

  private record(values: Variables): void {
    const { position, history } = this.thread;
    const earlier = history.filter((entry) => entry.position === position);
    const kept = Object.fromEntries(earlier.flatMap((entry) => Object.entries(entry.values)));
    this.thread.history = [
      ...history.filter((entry) => !earlier.includes(entry)),
      { position, values: { ...kept, ...this.undeclared(values) } },
    ];
  }

  private succeed(values: Variables): void {
    this.record(values);
    this.thread.position = following(this.thread.position);
  }

  private fail(failure: Failure): void {
    const { thread } = this;
    const guard = failure.uncatchable ? undefined : this.enclosing("try");
    if (guard === undefined) {
      thread.failure = { ...failure, values: this.undeclared(failure.values) };
      return;
    }
    this.record(failure.values);
    thread.tries[guard] = { count: (thread.tries[guard]?.count ?? 0) + 1, caught: failure.message };
    thread.position = `${guard}/catch/0`;
    thread.branches = undefined;
  }

  private async follow(instruction: Instruction | undefined): Promise<void> {
    const counts = instruction?.type === "Execute" || instruction?.type === "Retry";
    if (counts && ++this.driver.progress.steps > MAX_STEPS)
      return this.fail({
        message: `The order has run ${MAX_STEPS} steps and retries.`,
        values: {},
        uncatchable: true,
      });
    if (instruction?.type === "Execute") return this.execute(instruction);
    if (instruction?.type === "Fork") return this.fork(instruction);
    this.guarded(() => this.decide(instruction));
  }

  /** A faulty expression fails the order as a job would. */
  private guarded(act: () => void): void {
    try {
      act();
    } catch (error) {
      if (!(error instanceof KeysteadError)) throw error;
      this.fail({ message: `At step ${this.thread.position}: ${error.message}`, values: {} });
    }
  }

  private decide(instruction: Exclude<Instruction, Of<"Execute" | "Fork">> | undefined): void {
    const { thread } = this;
    const said = (message: Expression | undefined, usual: string): string =>
      message ? toText(this.value(message)) : usual;
    switch (instruction?.type) {
      case "If":
        thread.position += toBoolean(this.value(instruction.predicate)) ? "/then/0" : "/else/0";
        break;
      case "Try":
        delete thread.tries[thread.position];
        thread.position += "/try/0";
        break;
      case "Retry":
        this.retry();
        break;
      case "Fail": {
        const caught = thread.tries[this.enclosing("catch") ?? ""]?.caught;
        const { message, values, uncatchable } = instruction;
        this.fail({
          message: said(message, caught ?? "The order reached a Fail instruction."),
          values,
          uncatchable,
        });
        break;
      }
      case "Finish":
        if (!instruction.unsuccessful) thread.ended = true;
        else
          this.fail({
            message: said(instruction.message, "The order finished unsuccessfully."),
            values: {},
            uncatchable: true,
          });
        break;
      default: {
        const [outer] = enclosuresOf(thread.position);
        if (!outer || outer.block.startsWith("branch-")) thread.ended = true;
        else thread.position = following(outer.position);
      }
    }
  }

  private retry(): void {
    const { thread } = this;
    const guard = this.enclosing("catch") ?? "";
    const { maxTries = Number.POSITIVE_INFINITY, retryDelays } = instructionAt(
      this.driver.workflow,
      guard,
    ) as Of<"Try">;
    const { count = 1, caught = "" } = thread.tries[guard] ?? {};
    if (count >= maxTries) this.fail({ message: caught, values: {} });
    else {
      thread.notBefore = Date.now() + (retryDelays[count - 1] ?? retryDelays.at(-1) ?? 0) * SECOND;
      thread.position = `${guard}/try/0`;
    }
  }

  private execute(instruction: Of<"Execute">): Promise<void> {
    const step = {
      position: this.thread.position,
      instruction,
      results: resultsOf(...this.parents, this.thread),
    };
    return this.driver.runStep(step, ({ values, fault, killed }) => {
      if (fault === undefined) this.succeed(values);
      else this.fail({ message: `${instruction.jobName}: ${fault}`, values, uncatchable: killed });
    });
  }

  private async fork({ branches }: Of<"Fork">): Promise<void> {
    const { driver, thread, parents } = this;
    thread.branches ??= branches.map((_, index) => threadAt(`${thread.position}/branch-${index}/0`));
    const threads = thread.branches;
    const ends = await Promise.allSettled(
      threads.map((branch) => new Walk(driver, branch, [...parents, thread]).run()),
    );
    for (const end of ends) if (end.status === "rejected") throw end.reason;
    if (threads.some(({ ended, failure }) => !ended && !failure)) return;
    const failures = threads.flatMap(({ failure }) => failure ?? []);
    if (failures.length > 0) {
      const message = failures.map((failure) => failure.message).join(" ");
      return this.fail({
        message,
        values: failures[0]?.values ?? {},
        uncatchable: failures.some((failure) => failure.uncatchable),
      });
    }
    this.guarded(() => {
      const handed = threads.flatMap((branch, index) =>
        Object.entries(branches[index]?.result ?? {}).map(([name, expression]) => [
          name,
          this.value(expression, resultsOf(...parents, thread, branch)),
        ]),
      );
      thread.branches = undefined;
      this.succeed(Object.fromEntries(handed));
    });
  }
}

export async function runOrder(driver: Driver): Promise<"finished" | "failed" | "halted"> {
  const { thread } = driver.progress;
  await new Walk(driver, thread, []).run();
  if (thread.failure) return "failed";
  return thread.ended ? "finished" : "halted";
}
