import fc from "fast-check";
import { expect, test } from "vitest";
import { KeysteadError } from "@/lib/core/errors";
import { literal } from "@/test/support/workflows";
import { evaluate } from "./evaluate";
import { parseExpression } from "./parse-expression";
import { own } from "./values";

const variables = { name: "Zoë", count: "3", returnCode: 2, "mail.host": "mx", größe: true };
const run = (source) => evaluate(parseExpression(source), (name) => own(variables, name));

test.each([
  ["'a $name \\n'", "a $name \\n"],
  [`"$name, \${name}s $(1 + 2) \\$ \\" \\\\ \\t"`, 'Zoë, Zoës 3 $ " \\ \t'],
  [`"$name.txt \${mail.host} $größe"`, "Zoë.txt mx true"],
  ["1 + 2 * 3 - -1", 8],
  ["10 - 2 - 3", 5],
  ["0.1 + 0.2", 0.3],
  ["'a' ++ 1 ++ true", "a1true"],
  ["$count == 3 && $count < 10", true],
  ["true || false && false", true],
  ["!true == false", true],
  ["false && $missing", false],
  ["$returnCode in [1, 2]", true],
  ["1 == 2 || true in [true]", true],
  ["$name matches 'Z.'", false],
  ["$name matches '(?i)z..'", true],
  ["$missing ? 'usual'", "usual"],
  ["$missing? ++ 'x'", "x"],
  ["-$missing ? 4", -4],
  ["variable('missing', default=5) + toNumber(variable(key='count'))", 8],
  ["toBoolean('TRUE') && $count.toNumber >= 3", true],
])("%s is %j", (source, value) => expect(run(source)).toEqual(value));

test.each([
  ["process.exit(1)", /"process" is not known/],
  ["env('HOME')", /function env is not supported at character 1/],
  ["1 +", /value is missing at character 4/],
  ['"open', /not closed/],
  ['"C:\\dir"', /\\d is no escape/],
  ["variable('a', job=b)", /only a name and default/],
  ["$constructor", /no variable "constructor"/],
  ["1 / 0", /division by zero/],
  ["$name + 1", /"Zoë" is not a number/],
  ["(".repeat(5000), /nested too deeply/],
  [`'${"a".repeat(60)}!' matches '(a+)+'`, /takes too long/],
])("%.30s is refused", (source, message) => expect(() => run(source)).toThrow(message));

test("any text can be written as a literal", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => run(literal(text)) === text),
    { seed: 7 },
  );
});

test("any jumble gives a value or a clear error", () => {
  const tokens = fc.constantFrom(
    ...`( ) [ ] , ' " $ $name \${ } $( ? ! - ++ * < == && in matches 1 true variable( \\`.split(" "),
  );
  const check = (parts) => {
    try {
      run(parts.join(" "));
    } catch (error) {
      expect(error).toBeInstanceOf(KeysteadError);
    }
  };
  fc.assert(fc.property(fc.array(tokens), check), { seed: 7, numRuns: 2000 });
});
