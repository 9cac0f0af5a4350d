import { expect, test } from "vitest";
import { allPermissions } from "@/lib/core/permissions/tree";
import { childrenOf, effectAt, permissionsMatching, withRule } from "./rule-editing";

test("the tree shows every permission once", () => {
  const walk = (path) => [path, ...childrenOf(path).flatMap(walk)];
  expect(walk("*").sort()).toEqual([...allPermissions].sort());
});

test("a path has one rule at a time", () => {
  const excluded = withRule({ grants: ["mail", "audit"], exclusions: [] }, "mail", "exclude");
  expect(excluded).toEqual({ grants: ["audit"], exclusions: ["mail"] });
  expect(withRule(excluded, "mail", "inherit")).toEqual({ grants: ["audit"], exclusions: [] });
});

test.each([
  ["mail:connections:view", "held"],
  ["mail:connections", "held"],
  ["mail", "partly"],
  ["*", "partly"],
  ["mail:outbox:view", "excluded"],
  ["audit", "unheld"],
])("with mail granted and its outbox excluded, %s is %s", (path, effect) => {
  expect(effectAt({ grants: ["mail", "mail:outbox:view"], exclusions: ["mail:outbox"] }, path)).toBe(effect);
});

test.each([
  ["revoke certificates", ["*", "pki", "pki:authorities", "pki:authorities:revoke"]],
  ["PROMETHEUS", ["*", "metrics", "metrics:view"]],
  ["mail:outbox:manage", ["*", "mail", "mail:outbox", "mail:outbox:manage"]],
  ["no such thing at all", []],
])("a search for %s shows the matches and the way to them", (text, paths) => {
  expect(permissionsMatching(text)).toEqual(paths);
});
