import { fieldError, messageOf } from "@/lib/core/errors";
import type { Parameter, Workflow } from "../definition/model";
import { evaluate } from "../expressions/evaluate";
import { asBoolean, asNumber, own, toText, type Value, type Variables } from "../expressions/values";
import { type Progress, threadAt } from "./progress";

function asList(value: Value): Value | undefined {
  try {
    const list: Value = typeof value === "string" ? JSON.parse(value) : value;
    return Array.isArray(list) ? list : undefined;
  } catch {
    return undefined;
  }
}

const conversions = {
  String: [toText, "text"],
  Number: [asNumber, "a number"],
  Boolean: [asBoolean, "true or false"],
  List: [asList, "a list in JSON"],
} as const;

function refuse(name: string, fault: string): never {
  throw fieldError(`variables.${name}`, `The variable "${name}" ${fault}`);
}

function typed(name: string, { type }: Parameter, value: Value): Value {
  if (!type) return value;
  const [convert, wanted] = conversions[type];
  return convert(value) ?? refuse(name, `must be ${wanted}.`);
}

/** A value from whoever starts or resumes an order, in its declared type. */
export function checkVariable(workflow: Workflow, name: string, value: Value): Value {
  const parameter = own(workflow.parameters, name);
  if (!parameter)
    return workflow.allowUndeclared
      ? value
      : refuse(name, "is not declared, and this workflow takes no others.");
  return parameter.final ? refuse(name, "is final.") : typed(name, parameter, value);
}

export function prepareOrder(workflow: Workflow, given: Variables): Progress {
  const variables = new Map(
    Object.entries(given).map(([name, value]) => [name, checkVariable(workflow, name, value)]),
  );
  const begun = new Set<string>();

  function settle(name: string): Value | undefined {
    const parameter = own(workflow.parameters, name);
    if (variables.has(name) || !parameter) return variables.get(name);
    if (!parameter.default) refuse(name, "is mandatory.");
    if (begun.has(name)) refuse(name, "depends on itself.");
    begun.add(name);
    try {
      variables.set(name, typed(name, parameter, evaluate(parameter.default, settle)));
    } catch (error) {
      if ((error as { code?: string }).code !== "job_failed") throw error;
      refuse(name, `has a default that cannot be worked out. ${messageOf(error)}`);
    }
    return variables.get(name);
  }

  for (const name of Object.keys(workflow.parameters)) settle(name);
  return { variables: Object.fromEntries(variables), thread: threadAt("0"), steps: 0, secrets: [] };
}
