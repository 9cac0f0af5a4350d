import { expect, test } from "vitest";
import { brokenImportRules } from "./import-rules";

const faultsOf = (files) =>
  brokenImportRules(
    new Map(
      Object.entries(files).map(([file, targets]) => [
        file,
        targets.map((target) => ({
          target: target.replace("type ", ""),
          typeOnly: target.startsWith("type "),
        })),
      ]),
    ),
  );

test.each([
  ["a downward import", { "lib/api/a": ["lib/mail/b"], "lib/mail/b": ["node:fs"] }],
  ["a page that takes a type from server code", { "app/page": ["type lib/api/a"], "lib/api/a": ["hono"] }],
  ["a page that takes a schema", { "app/page": ["lib/core/a", "react"], "lib/core/a": ["zod"] }],
])("%s is allowed", (_, files) => {
  expect(faultsOf(files)).toEqual([]);
});

test.each([
  [
    "an upward import, even of a type",
    { "lib/core/a": ["type lib/mail/b"], "lib/mail/b": [] },
    /higher layer/,
  ],
  ["a cycle of files", { "lib/mail/a": ["lib/mail/b"], "lib/mail/b": ["lib/mail/a"] }, /Cycle: lib\/mail\/a/],
  [
    "a cycle of features",
    { "lib/mail/a": ["lib/ca/b"], "lib/ca/b": [], "lib/ca/c": ["lib/mail/a"] },
    /Cycle: lib\/mail → lib\/ca/,
  ],
  [
    "a page that reaches server code",
    { "components/x": ["lib/mail/a"], "lib/mail/a": ["lib/core/b"], "lib/core/b": ["node:crypto"] },
    /components\/x reaches node:crypto/,
  ],
])("%s is refused", (_, files, fault) => {
  expect(faultsOf(files)).toEqual([expect.stringMatching(fault)]);
});
