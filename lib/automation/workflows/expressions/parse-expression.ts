import { KeysteadError } from "@/lib/core/errors";
import { own, type Value } from "./values";

/** From loose to tight; within a level, a longer sign stands before its prefix. */
const levels = [
  ["in", "matches"],
  ["||"],
  ["&&"],
  ["==", "!="],
  ["<=", ">=", "<", ">"],
  ["++", "+", "-"],
  ["*", "/"],
] as const;
export type Operator = (typeof levels)[number][number];

export type Expression =
  | { kind: "constant"; value: Value }
  | { kind: "variable"; name: Expression; fallback?: Expression }
  | { kind: "text" | "list"; items: Expression[] }
  | { kind: "!" | "-" | "toNumber" | "toBoolean"; operand: Expression }
  | { kind: "?"; operand: Expression; fallback: Expression }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression };

export const constant = (value: Value): Expression => ({ kind: "constant", value });

const escapes = { "\\": "\\", '"': '"', t: "\t", r: "\r", n: "\n", $: "$" };
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const MAX_DEPTH = 64;
const MAX_OPERATORS = 1000;

class Parser {
  private at = 0;
  private depth = 0;
  private operators = 0;

  constructor(private readonly source: string) {}

  whole(): Expression {
    const expression = this.binary(0);
    if (this.peek()) this.fail(`"${this.source.slice(this.at, this.at + 20)}" is not expected`);
    return expression;
  }

  private fail(fault: string, at = this.at): never {
    throw new KeysteadError("workflow_invalid", `${fault} at character ${at + 1}.`);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const [found] = pattern.exec(this.source) ?? [];
    this.at += found?.length ?? 0;
    return found;
  }

  private peek(): string {
    this.match(/\s*/y);
    return this.source[this.at] ?? "";
  }

  private take(sign: string): boolean {
    this.peek();
    const runsOn = /\w$/.test(sign) && /\w/.test(this.source[this.at + sign.length] ?? "");
    if (runsOn || !this.source.startsWith(sign, this.at)) return false;
    this.at += sign.length;
    if (++this.operators > MAX_OPERATORS) this.fail(`The expression has more than ${MAX_OPERATORS} parts`);
    return true;
  }

  private closedBy<Inner>(sign: string, inner: Inner): Inner {
    return this.take(sign) ? inner : this.fail(`"${sign}" is missing`);
  }

  private binary(level: number): Expression {
    const operators: readonly Operator[] | undefined = levels[level];
    if (!operators) return this.unary();
    for (let left = this.binary(level + 1); ; ) {
      const operator = operators.find((sign) => this.take(sign));
      if (!operator) return left;
      left = { kind: "binary", operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expression {
    if (++this.depth > MAX_DEPTH) this.fail("The expression is nested too deeply");
    const kind = (["!", "-"] as const).find((sign) => this.take(sign));
    const expression: Expression = kind ? { kind, operand: this.unary() } : this.withFallbacks();
    this.depth--;
    return expression;
  }

  private withFallbacks(): Expression {
    let operand = this.converted();
    while (this.take("?")) {
      const hasFallback =
        /["'$([\d]/.test(this.peek()) ||
        /^(true|false|variable|to[NB])/.test(this.source.slice(this.at, this.at + 8));
      operand = { kind: "?", operand, fallback: hasFallback ? this.converted() : constant(null) };
    }
    return operand;
  }

  private converted(): Expression {
    const operand = this.primary();
    const kind = (["toNumber", "toBoolean"] as const).find((name) => this.take(`.${name}`));
    return kind ? { kind, operand } : operand;
  }

  private primary(): Expression {
    if (this.take("(")) return this.closedBy(")", this.binary(0));
    if (this.take("[")) return this.list();
    if (this.take('"')) return this.text();
    if (this.take("$")) return this.variable();
    if (this.peek() === "'")
      return constant((this.match(/'[^']*'/y) ?? this.fail("The quote is not closed")).slice(1, -1));
    const number = this.match(/\d+(\.\d+)?/y);
    return number ? constant(Number(number)) : this.word();
  }

  private list(): Expression {
    const items: Expression[] = [];
    if (this.take("]")) return { kind: "list", items };
    do items.push(this.binary(0));
    while (this.take(","));
    return this.closedBy("]", { kind: "list", items });
  }

  private variable(): Expression {
    const enclosed = this.match(/\{`[^`]+`\}|\{[\p{L}\p{M}\p{N}_.-]+\}|`[^`]+`/uy)?.replace(
      /^\{?`?|`?\}?$/g,
      "",
    );
    const name =
      enclosed ?? this.match(NAME) ?? this.fail("A name must follow $ (write \\$ for the sign itself)");
    return { kind: "variable", name: constant(name) };
  }

  private text(): Expression {
    const [start, items] = [this.at - 1, [] as Expression[]];
    while (!this.match(/"/y)) {
      if (this.match(/\$\(/y)) items.push(this.closedBy(")", this.binary(0)));
      else if (this.match(/\$/y)) items.push(this.variable());
      else if (this.match(/\\/y)) {
        const sign = this.match(/./sy) ?? "";
        items.push(
          constant(
            own(escapes, sign) ??
              this.fail(`\\${sign} is no escape (write \\\\ for a backslash)`, this.at - 2),
          ),
        );
      } else items.push(constant(this.match(/[^"$\\]+/y) ?? this.fail("The quote is not closed", start)));
    }
    const texts = items.flatMap((item) =>
      item.kind === "constant" && typeof item.value === "string" ? item.value : [],
    );
    return texts.length === items.length ? constant(texts.join("")) : { kind: "text", items };
  }

  private word(): Expression {
    const start = this.at;
    const word = this.match(NAME) ?? this.fail("A value is missing");
    if (word === "true" || word === "false") return constant(word === "true");
    if (!this.take("(")) this.fail(`"${word}" is not known (text needs quotes, and a variable a $)`, start);
    if (word === "toNumber" || word === "toBoolean")
      return this.closedBy(")", { kind: word, operand: this.binary(0) });
    if (word !== "variable") this.fail(`The function ${word} is not supported`, start);
    this.match(/\s*key\s*=/y);
    const name = this.binary(0);
    if (!this.take(",")) return this.closedBy(")", { kind: "variable", name });
    if (!this.match(/\s*default\s*=/y)) this.fail("variable() takes only a name and default=");
    return this.closedBy(")", { kind: "variable", name, fallback: this.binary(0) });
  }
}

export function parseExpression(source: string): Expression {
  return new Parser(source).whole();
}
