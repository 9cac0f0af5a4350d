import type { Expression } from "../expressions/parse-expression";
import type { Variables } from "../expressions/values";

export type Expressions = Record<string, Expression>;

export type Instruction = { label?: string } & (
  | { type: "Execute"; jobName: string; arguments: Expressions }
  | { type: "If"; predicate: Expression; written: string; ifTrue: Instruction[]; ifFalse: Instruction[] }
  | { type: "Try"; body: Instruction[]; handler: Instruction[]; maxTries?: number; retryDelays: number[] }
  | { type: "Fork"; branches: Branch[] }
  | { type: "Fail"; message?: Expression; values: Variables; uncatchable: boolean }
  | { type: "Finish"; message?: Expression; unsuccessful: boolean }
  | { type: "Retry" }
);

export interface Branch {
  id: string;
  instructions: Instruction[];
  /** What it hands to the order when the branches join. */
  result: Expressions;
}

export interface ExitCodes {
  meaning: "success" | "failure";
  ranges: [from: number, to: number][];
}

export type Executable =
  | { kind: "shell"; script: string; env: Expressions; exitCodes: ExitCodes }
  | { kind: "ssh" | "mail"; arguments: Expressions }
  /** A step of a deployment. Only Keystead's own workflow has these. */
  | { kind: "built-in" };

export interface Job {
  agentName: string;
  executable: Executable;
  defaults: Expressions;
  resourceNames: string[];
  /** Seconds, as is `graceTimeout`. */
  timeout?: number;
  graceTimeout: number;
  onStderr: "fail" | "warn" | "nothing";
}

export const parameterTypes = ["String", "Number", "Boolean", "List"] as const;

export interface Parameter {
  type?: (typeof parameterTypes)[number];
  default?: Expression;
  /** An order cannot set it. */
  final: boolean;
}

export interface Workflow {
  title: string;
  timeZone?: string;
  parameters: Record<string, Parameter>;
  allowUndeclared: boolean;
  resourceNames: string[];
  instructions: Instruction[];
  jobs: Record<string, Job>;
  /** What the file asks for that has no effect here. */
  notices: string[];
}

export interface JobResource {
  arguments: Expressions;
  env: Expressions;
}

export function resourceNamesOf({ resourceNames, jobs }: Workflow): string[] {
  return [...new Set([...resourceNames, ...Object.values(jobs).flatMap((job) => job.resourceNames)])];
}
