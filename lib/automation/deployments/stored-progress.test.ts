import { expect, test } from "vitest";
import { prepareOrder } from "@/lib/automation/workflows/engine/prepare-order";
import { runOrder } from "@/lib/automation/workflows/engine/run-order";
import { deploymentWorkflow, stepNames, steps } from "./deployment-steps";
import { nameSteps } from "./step-names";
import { progressFromStore, progressToStore } from "./stored-progress";

const job = (name) => ({ name, type: "Execute", jobName: name, arguments: {} });

/** A later release, with one more step at the very start and one more before the upload. */
const later = [
  job("prepare"),
  ...steps.map((step) => (step.name === "delivery" ? { ...step, body: [job("ask"), ...step.body] } : step)),
];

/** Runs an order to its end. `saved` is its progress at each moment at which the portal stores it. */
async function run(instructions, progress, failing) {
  const [ran, saved] = [[], [structuredClone(progress)]];
  const end = await runOrder({
    workflow: { ...deploymentWorkflow, instructions },
    progress,
    builtIns: {},
    halt: new AbortController().signal,
    async runStep({ instruction: { jobName } }, advance) {
      saved.push(structuredClone(progress));
      ran.push(jobName);
      advance({
        values: { undone: "Undone.", [jobName]: true },
        fault: failing.includes(jobName) ? "No." : undefined,
      });
      saved.push(structuredClone(progress));
    },
  });
  return { end, ran, saved: [...saved, progress], message: progress.thread.failure?.message };
}

test.each([
  ["no", []],
  ["now", []],
  ["now", ["renew"]],
  ["no", ["upload"]],
  ["now", ["verify"]],
  ["no", ["reload", "restore"]],
  ["no", ["reload", "reload-previous"]],
  ["no", ["confirm"]],
])(
  "an order (renew %s, failing %j) goes on from any stored moment, also among added steps",
  async (renew, failing) => {
    const { saved } = await run(steps, prepareOrder(deploymentWorkflow, { renew }), failing);
    for (const progress of saved) {
      const stored = JSON.stringify(progressToStore(progress, stepNames));
      expect(stored).not.toMatch(/"position":"\d|"\d[^"]*":\{"count"/);
      expect(progressFromStore(JSON.parse(stored), stepNames)).toEqual(progress);

      const now = await run(steps, structuredClone(progress), failing);
      const then = await run(later, progressFromStore(JSON.parse(stored), nameSteps(later)), failing);
      expect([then.end, then.message]).toEqual([now.end, now.message]);
      expect(then.ran.filter((name) => name !== "ask")).toEqual(now.ran);
    }
  },
);

const storedBy010 = (position, history = [], tries = {}) => ({
  variables: { renew: "now" },
  thread: { position, history, tries },
  steps: 1,
  secrets: [],
});

test.each([
  ["0", "renew upload reload verify confirm"],
  ["0/then/0", "renew upload reload verify confirm"],
  ["0/then/1", "upload reload verify confirm"],
  ["0/else/0", "upload reload verify confirm"],
  ["1", "upload reload verify confirm"],
  ["1/try/0", "upload reload verify confirm"],
  ["1/try/1", "reload verify confirm"],
  ["1/try/2", "verify confirm"],
  ["1/try/3", "confirm"],
  ["1/catch/0", "restore reload-previous"],
  ["1/catch/0/try/0", "restore reload-previous"],
  ["1/catch/0/try/1", "reload-previous"],
  ["1/catch/0/catch/0", ""],
  ["1/catch/1", "reload-previous"],
  ["1/catch/1/try/0", "reload-previous"],
  ["1/catch/1/try/1", ""],
  ["1/catch/1/catch/0", ""],
  ["1/catch/2", ""],
  ["2", "confirm"],
  ["3", ""],
])("an order that 0.1.0 stored at %s goes on with: %s", async (position, jobs) => {
  for (const instructions of [steps, later]) {
    const { ran } = await run(
      instructions,
      progressFromStore(storedBy010(position), nameSteps(instructions)),
      [],
    );
    expect(ran.filter((name) => name !== "ask").join(" ")).toBe(jobs);
  }
});

test("what an order of 0.1.0 has yielded and caught stays with its steps", () => {
  const [values, tried] = [{ files: ["/etc/site.pem"] }, { count: 1, caught: "reload: No." }];
  const stored = storedBy010("1/catch/0", [{ position: "1/try/0", values }], { 1: tried });
  expect(progressFromStore(stored, nameSteps(later)).thread).toEqual({
    position: "2/catch/0",
    history: [{ position: "2/try/1", values }],
    tries: { 2: tried },
  });
});

test("a step that this release does not know is never taken for another", () => {
  expect(() => progressFromStore(storedBy010("notify"), stepNames)).toThrow('no step "notify"');
});
