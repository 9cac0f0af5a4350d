import { expect, test } from "vitest";
import { everything, granting, holds, isAdministrator, lacking } from "./permission-set";
import { allPermissions } from "./tree";

test.each([
  ["a grant covers its subtree", ["identity"], [], "identity:roles:view", true],
  ["a grant does not cover its parent", ["identity:roles"], [], "identity", false],
  ["an exclusion covers its subtree", ["*"], ["mail"], "mail:outbox:view", false],
  ["an exclusion wins over a deeper grant", ["mail:outbox:view"], ["mail"], "mail:outbox:view", false],
  ["an exclusion spares its siblings", ["mail"], ["mail:outbox"], "mail:connections:view", true],
])("%s", (_, grants, exclusions, path, expected) => {
  expect(holds({ grants, exclusions }, path)).toBe(expected);
});

test("only the root, with nothing excluded, makes an administrator", () => {
  expect(isAdministrator(everything)).toBe(true);
  expect(isAdministrator({ grants: ["*"], exclusions: ["audit:view"] })).toBe(false);
  expect(lacking(granting(...allPermissions.slice(1)), [everything])).toEqual(["*"]);
});

test("every path follows its parent in the tree", () => {
  for (const [index, path] of allPermissions.entries()) {
    const parent = path.split(":").slice(0, -1).join(":") || "*";
    expect(allPermissions.slice(0, index + 1)).toContain(parent);
  }
});
