import { expect, test } from "vitest";
import { stateOf } from "./deployment-state";

const checkedAt = new Date(0);
const pair = (sha256) => ({ leaf: { sha256 }, digest: "all" });

test.each([
  ["new", { deployedSha256: null }, pair("a")],
  ["deployed", { deployedSha256: "a" }, pair("a")],
  ["deployed", { deployedSha256: "all" }, { digest: "all" }],
  ["served", { deployedSha256: "a", servedSha256: "a", checkedAt }, pair("a")],
  ["not-served", { deployedSha256: "a", servedSha256: "b", checkedAt }, pair("a")],
  ["not-served", { deployedSha256: "a", servedSha256: null, checkedAt }, pair("c")],
  ["outdated", { deployedSha256: "a", servedSha256: "a", checkedAt }, pair("c")],
  ["outdated", { deployedSha256: "a" }, undefined],
])("it is %s with %j, while the store holds %j", (state, deployment, content) => {
  expect(stateOf({ checkedAt: null, ...deployment }, content)).toBe(state);
});
