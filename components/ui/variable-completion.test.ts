// biome-ignore-all lint/suspicious/noTemplateCurlyInString: mail templates write their variables so
import { expect, test } from "vitest";
import { completeVariable } from "./variable-completion";

const variables = [{ name: "URL", isRare: true }, { name: "PORTAL_URL" }, { name: "NAME" }];

test.each([
  ["Hi $|", "$", ["${PORTAL_URL}", "${NAME}", "${URL}"]],
  ["$<na|.", "$<na", ["$<NAME>"]],
  ["${url|", "${url", ["${PORTAL_URL}", "${URL}"]],
  ["[a](${P|AGE})", "${PAGE}", ["${PORTAL_URL}"]],
  ["It costs $5|", undefined, undefined],
  ["${NAME}|", undefined, undefined],
])("at the bar in %s, %s can become %j", (marked, replaced, choices) => {
  const text = marked.replace("|", "");
  const completion = completeVariable(text, marked.indexOf("|"), variables);
  expect([completion && text.slice(completion.from, completion.to), completion?.choices]).toEqual([
    replaced,
    choices,
  ]);
});
