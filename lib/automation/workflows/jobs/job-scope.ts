import { messageArguments } from "../definition/job-arguments";
import type { Expressions, JobResource, Workflow } from "../definition/model";
import { attempt, evaluate, type Scope } from "../expressions/evaluate";
import type { Expression } from "../expressions/parse-expression";
import { jobFailure, own, type Value, type Variables } from "../expressions/values";

interface Sources {
  workflow: Workflow;
  builtIns: Variables;
  order: Variables;
  results: Variables;
  /** The instruction's arguments, the job's, and the job's defaults. */
  job: Expressions[];
  /** The workflow's, then the job's. */
  resources: JobResource[];
}

const MAX_DEPTH = 32;

/** Looks a name up in the first layer that has it. An argument such as `host: $host` means the one further down. */
function layered(variables: Variables, layers: Expressions[]): Scope {
  const [open, known] = [new Set<Expression>(), new Map<Expression, Value>()];
  return function lookUp(name): Value | undefined {
    const value = own(variables, name);
    if (value !== undefined) return value;
    const expression = layers.map((layer) => own(layer, name)).find((each) => each && !open.has(each));
    if (!expression) return undefined;
    if (open.size > MAX_DEPTH) throw jobFailure(`"${name}" depends on too long a chain of variables.`);
    open.add(expression);
    try {
      if (!known.has(expression)) known.set(expression, evaluate(expression, lookUp));
      return known.get(expression);
    } finally {
      open.delete(expression);
    }
  };
}

/** The variables that a job sees: earlier steps' over the order's, over the job's own, over its job resources'. */
export class JobScope {
  readonly lookUp: Scope;
  private readonly layers: Expressions[];

  constructor(private readonly sources: Sources) {
    const { builtIns, order, results, job, resources } = sources;
    this.layers = [...job, ...resources.map((resource) => resource.arguments)];
    this.lookUp = layered({ ...builtIns, ...order, ...results }, this.layers);
  }

  get names(): string[] {
    const { order, results } = this.sources;
    return [...new Set([order, results, ...this.layers].flatMap(Object.keys))];
  }

  /** The job resources' environment, in which the first definition wins. */
  get resourceEnv(): Expressions {
    return Object.fromEntries(this.sources.resources.toReversed().flatMap(({ env }) => Object.entries(env)));
  }

  /** A host's return value must not become the next job's command, host or attachment by its name alone. */
  ignoresResult(name: string): boolean {
    return (
      own(this.sources.results, name) !== undefined && !(messageArguments as readonly string[]).includes(name)
    );
  }

  argument(name: string): Value | undefined {
    if (!this.ignoresResult(name)) return this.lookUp(name);
    const expression = this.layers.map((layer) => own(layer, name)).find(Boolean);
    return own(this.sources.order, name) ?? (expression && evaluate(expression, this.lookUp));
  }

  /**
   * Whether the name has this value in the workflow's and resources' files, and not from the order or an earlier step.
   */
  isWritten(name: string, value: Value): boolean {
    const defaults = Object.entries(this.sources.workflow.parameters).flatMap(([key, each]) =>
      each.default ? [[key, each.default]] : [],
    );
    return attempt(() => layered({}, [Object.fromEntries(defaults), ...this.layers])(name)) === value;
  }
}
