import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { TestPortal } from "../support/portal";
import { arbitraryCommands, commandNames, rules } from "../support/privilege-model/commands";
import { World } from "../support/privilege-model/world";
import { Sshd } from "../support/sshd";

const sshd = await new Sshd().start();
afterAll(() => sshd.remove());

// `npm run fuzz` sets both, and gives this ten times as long as it gives a parser.
const seconds = Number(process.env.FUZZ_SECONDS ?? 0) * 10;
const seed = Number(process.env.FUZZ_SEED ?? 1);
const length = seconds
  ? { numRuns: Number.POSITIVE_INFINITY, interruptAfterTimeLimit: seconds * 1000 }
  : { numRuns: 8, endOnFailure: true };

test("whatever members and tokens with small roles do, nobody gains what the giver lacked, and an administrator gets in", {
  timeout: (seconds + 300) * 1000,
}, async () => {
  const [works, accepted, refused] = [new Set(), new Set(), new Set()];
  function tally(command, isAccepted, byAdministrator) {
    if (isAccepted) works.add(command);
    if (!byAdministrator) (isAccepted ? accepted : refused).add(command);
  }
  const steps = fc.array(fc.oneof(...arbitraryCommands), {
    minLength: seconds ? 1 : 80,
    maxLength: 120,
    size: "max",
  });
  let running;
  async function play(ruleSets, commands) {
    const portal = await (await new TestPortal().start()).setUp();
    try {
      const world = new World(portal, sshd, tally);
      await world.populate(ruleSets);
      await fc.asyncModelRun(() => ({ model: {}, real: world }), commands);
    } finally {
      await portal.dispose();
    }
  }
  const property = fc.asyncProperty(fc.array(rules, { minLength: 4, maxLength: 4 }), steps, (...values) => {
    running = play(...values);
    return running;
  });
  await fc.assert(property, { seed, unbiased: true, ...length });
  // A run that the time limit has cut off goes on to its end.
  await running;

  const guarded = commandNames.filter((name) => name !== "signIn");
  expect(
    guarded.filter((name) => !works.has(name)),
    "never accepted",
  ).toEqual([]);
  // Members got through, and were stopped, with most kinds of command.
  expect(Math.min(accepted.size, refused.size)).toBeGreaterThan(guarded.length * 0.7);
});
