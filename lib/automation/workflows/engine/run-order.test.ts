import { expect, test } from "vitest";
import { block, shellJob, workflow } from "@/test/support/workflows";
import { readWorkflow } from "../definition/read-workflow";
import { readReturnValues } from "../jobs/return-values";
import { Masker } from "./masking";
import { prepareOrder } from "./prepare-order";
import { variablesOf } from "./progress";
import { resumablePositions, resume } from "./resume";
import { runOrder } from "./run-order";

/** An order whose jobs a to d each return their name as `last`, and fail as often as `failures` says. */
function order(steps, { failures = {}, parameters = {}, variables = {} } = {}) {
  const jobs = Object.fromEntries([..."abcd"].map((name) => [name, shellJob("")]));
  const read = readWorkflow(
    JSON.stringify(workflow(jobs, { ...block(...steps), orderPreparation: { parameters } })),
  );
  const self = {
    progress: prepareOrder(read, variables),
    positions: () => resumablePositions(read, self.progress),
    resume(changes = {}) {
      resume(read, self.progress, { variables: {}, ...changes });
      return self.run();
    },
    async run() {
      const ran = [];
      self.progress = JSON.parse(JSON.stringify(self.progress));
      const runStep = async ({ instruction: { jobName }, results }, advance) => {
        ran.push(`${jobName}${results.last ? `<${results.last}` : ""}`);
        advance({ values: { last: jobName }, fault: failures[jobName]-- > 0 ? "broke" : undefined });
      };
      const end = await runOrder({
        workflow: read,
        progress: self.progress,
        builtIns: {},
        halt: new AbortController().signal,
        runStep,
      });
      return `${ran.join(" ")}: ${self.progress.thread.failure?.message ?? end}`;
    },
  };
  return self;
}

const attempt = (body, handler, more) => ({
  TYPE: "Try",
  try: block(...body),
  catch: block(...handler),
  ...more,
});
const fork = (...branches) => ({
  TYPE: "Fork",
  branches: branches.map((steps, id) => ({ id: `${id}`, workflow: block(...steps) })),
});
// biome-ignore lint/suspicious/noThenProperty: JS7 names it so
const when = (predicate, yes, no) => ({ TYPE: "If", predicate, then: block(yes), else: block(no) });
const retry = { TYPE: "Retry" };

test.each([
  ["If takes one way", ["a", when("$last == 'a'", "b", "c"), "d"], {}, "a b<a d<b: finished"],
  ["a faulty predicate fails", [when("$x", "b", "c")], {}, ': At step 0: There is no variable "x".'],
  [
    "a catch block sees the failed job's values",
    [attempt(["a", "b"], ["c"]), "d"],
    { a: 1 },
    "a c<a d<c: finished",
  ],
  ["Retry tries again", [attempt(["a"], [retry], { maxTries: 3 })], { a: 2 }, "a a<a a<a: finished"],
  ["maxTries ends it", [attempt(["a"], [retry], { maxTries: 2 }), "b"], { a: 5 }, "a a<a: a: broke"],
  [
    "the last try fails into the outer Try",
    [attempt([attempt(["a"], [retry], { maxTries: 1 })], ["b"])],
    { a: 1 },
    "a b<a: finished",
  ],
  [
    "an endless retry stops",
    [attempt([{ TYPE: "Fail" }], [retry])],
    {},
    ": The order has run 1000 steps and retries.",
  ],
  ["branches keep their values", ["a", fork(["b"], ["c"]), "d"], {}, "a b<a c<a d<a: finished"],
  [
    "a failed branch waits for the others",
    [attempt([fork(["a"], ["b", "c"])], ["d"])],
    { a: 1 },
    "a b c<b d<a: finished",
  ],
  ["Finish ends early", ["a", { TYPE: "Finish" }, "b"], {}, "a: finished"],
  ["Fail has its message", ["a", { TYPE: "Fail", message: '"after $last"' }], {}, "a: after a"],
  [
    "an uncatchable Fail passes a Try",
    [attempt([{ TYPE: "Fail", message: "'no'", uncatchable: true }], ["a"])],
    {},
    ": no",
  ],
])("%s", async (_, steps, failures, expected) =>
  expect(await order(steps, { failures }).run()).toBe(expected),
);

test("retry delays are waited for", async () => {
  const start = Date.now();
  await order([attempt(["a"], [retry], { retryDelays: [0.1] })], { failures: { a: 2 } }).run();
  expect(Date.now() - start).toBeGreaterThanOrEqual(190);
});

test("declared variables are mandatory or have a default, are typed, and stay as they are", async () => {
  const parameters = {
    last: { type: "String", default: '"n$n"' },
    n: { type: "Number" },
    fixed: { final: "1" },
  };
  expect(() => order([], { parameters })).toThrow('"n" is mandatory');
  expect(() => order([], { parameters, variables: { n: "x" } })).toThrow("must be a number");
  expect(() => order([], { parameters, variables: { n: 1, fixed: 2 } })).toThrow("is final");
  const declared = order(["a"], { parameters, variables: { n: "4" } });
  await declared.run();
  expect(variablesOf(declared.progress)).toEqual({ n: 4, last: "n4", fixed: 1 });
});

test("a resumed job sees the values that it saw before, unless they are changed", async () => {
  const stuck = order(["a", "b", "c"], { failures: { c: 4 } });
  await stuck.run();
  expect(await stuck.resume()).toBe("c<b: c: broke");
  expect(await stuck.resume({ variables: { last: "x" } })).toBe("c<x: c: broke");
  expect(await stuck.resume({ position: "1" })).toBe("b<a c<b: c: broke");
});

test("only the failed branch of a fork is resumed, and nothing jumps into a fork or a condition", async () => {
  const stuck = order(["a", fork(["b"], ["c"]), when("true", "d", "d")], { failures: { a: 1, c: 1 } });
  await stuck.run();
  expect(stuck.positions()).toEqual(["0", "1", "2"]);
  expect(() => stuck.resume({ position: "1/branch-0/0" })).toThrow("lies in a fork");
  expect(await stuck.resume()).toBe("a b<a c<a: c: broke");
  expect(await stuck.resume()).toBe("c<a d<a: finished");
});

test("an order that failed in a catch block starts its Try over", async () => {
  const stuck = order([attempt(["a"], ["b", { TYPE: "Fail" }])], { failures: { a: 1 } });
  expect(await stuck.run()).toBe("a b<a: a: broke");
  expect(await stuck.resume()).toBe("a: finished");
});

test("a secret is masked however the output is cut", () => {
  const masker = new Masker([]);
  masker.add("hunter2");
  let log = "";
  const stream = masker.stream((text) => (log += text));
  for (const piece of ["a hun", "ter2 b\n", `${"x".repeat(70_000)}hunt`, "er2"]) stream.write(piece);
  stream.end();
  expect(log.replace(/x+/, "x")).toBe("a ******** b\nx********\n");
});

test("return values are trimmed, split at the first =, and joined where base64 has wrapped them", () => {
  const encoded = Buffer.alloc(115, "é").toString("base64");
  const text = `a=1\r\n b = x=y \r\n\r\nbody=base64:${encoded.replace(/.{76}/g, "$&\n")}\na=2\nempty=`;
  expect(readReturnValues(text)).toEqual({ a: "2", b: "x=y", body: `base64:${encoded}`, empty: "" });
  expect(() => readReturnValues("a=1\noops")).toThrow("Line 2");
});
