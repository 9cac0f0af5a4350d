import { KeysteadError } from "@/lib/core/errors";
import type { Expression, Operator } from "./parse-expression";
import { matchesWhole } from "./patterns";
import { asBoolean, asNumber, jobFailure, toBoolean, toNumber, toText, type Value } from "./values";

export type Scope = (name: string) => Value | undefined;

const MAX_TEXT_LENGTH = 2 * 2 ** 20;

/** A job's return values are all text, so text equals the number or truth value that it spells. */
function equal(left: Value, right: Value): boolean {
  const types = [typeof left, typeof right];
  if (types.includes("number")) return asNumber(left) === asNumber(right);
  if (types.includes("boolean")) return asBoolean(left) === asBoolean(right);
  return JSON.stringify(left) === JSON.stringify(right);
}

function finite(result: number): number {
  if (!Number.isFinite(result)) throw jobFailure("A division by zero, or a number that is too large.");
  // JS7 counts in decimals: 0.1 + 0.2 is 0.3.
  return Number.isInteger(result) ? result : Number(result.toPrecision(15));
}

function bounded<Item extends Value>(items: Item[]): Item[] {
  let length = 0;
  for (const item of items) {
    length += toText(item).length;
    if (length > MAX_TEXT_LENGTH) throw jobFailure("A value is longer than 2 MiB.");
  }
  return items;
}

function joined(values: Value[]): string {
  return bounded(values).map(toText).join("");
}

const operations: Record<Exclude<Operator, "&&" | "||">, (left: Value, right: Value) => Value> = {
  "*": (left, right) => finite(toNumber(left) * toNumber(right)),
  "/": (left, right) => finite(toNumber(left) / toNumber(right)),
  "+": (left, right) => finite(toNumber(left) + toNumber(right)),
  "-": (left, right) => finite(toNumber(left) - toNumber(right)),
  "++": (left, right) =>
    Array.isArray(left) && Array.isArray(right) ? bounded([...left, ...right]) : joined([left, right]),
  "<": (left, right) => toNumber(left) < toNumber(right),
  "<=": (left, right) => toNumber(left) <= toNumber(right),
  ">": (left, right) => toNumber(left) > toNumber(right),
  ">=": (left, right) => toNumber(left) >= toNumber(right),
  "==": equal,
  "!=": (left, right) => !equal(left, right),
  matches: (left, right) => matchesWhole(toText(right), toText(left)),
  in(left, right) {
    if (!Array.isArray(right)) throw jobFailure('A list must follow "in".');
    return right.some((item) => equal(left, item));
  },
};

/** The value, or `null` where there is none to be had. */
export function attempt(produce: () => Value | undefined): Value {
  try {
    return produce() ?? null;
  } catch (error) {
    if (error instanceof KeysteadError) return null;
    throw error;
  }
}

export function evaluate(expression: Expression, scope: Scope): Value {
  const of = (inner: Expression): Value => evaluate(inner, scope);
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "variable": {
      const name = toText(of(expression.name));
      const value = scope(name);
      if (value !== undefined) return value;
      if (expression.fallback) return of(expression.fallback);
      throw jobFailure(`There is no variable "${name}".`);
    }
    case "text":
      return joined(expression.items.map(of));
    case "list":
      return bounded(expression.items.map(of));
    case "!":
      return !toBoolean(of(expression.operand));
    case "-":
      return 0 - toNumber(of(expression.operand));
    case "toNumber":
      return toNumber(of(expression.operand));
    case "toBoolean":
      return toBoolean(of(expression.operand));
    case "?":
      return attempt(() => of(expression.operand)) ?? of(expression.fallback);
    case "binary": {
      const { operator, left, right } = expression;
      if (operator === "&&") return toBoolean(of(left)) && toBoolean(of(right));
      if (operator === "||") return toBoolean(of(left)) || toBoolean(of(right));
      return operations[operator](of(left), of(right));
    }
  }
}
