import { createContext, Script } from "node:vm";
import { messageOf } from "@/lib/core/errors";
import { jobFailure } from "./values";

// The only way to put a time limit on a regular expression. This line is all the JavaScript that ever runs there.
const test = new Script("pattern.test(text)");
let sandbox: { pattern?: RegExp; text?: string } | undefined;

/** As in Java: the whole text must match, and the pattern may open with flags such as `(?i)`. */
function compilePattern(source: string): RegExp {
  const [opening = "", flags = ""] = /^\(\?([is]+)\)/.exec(source) ?? [];
  try {
    const { source: body } = new RegExp(source.slice(opening.length));
    return new RegExp(`^(?:${body})$`, flags + (/\\[pP]\{/.test(body) ? "u" : ""));
  } catch (error) {
    throw jobFailure(`${messageOf(error)}.`);
  }
}

export function matchesWhole(source: string, text: string): boolean {
  sandbox ??= createContext({});
  Object.assign(sandbox, { pattern: compilePattern(source), text });
  try {
    return test.runInContext(sandbox, { timeout: 250 });
  } catch {
    throw jobFailure(`The regular expression ${source} takes too long. Simplify it.`);
  }
}
