import { beforeAll, expect, test } from "vitest";
import { limits } from "@/lib/formats/limits";
import { binaryTargets } from "./binary-targets";
import { fuzz } from "./fuzz";
import { textTargets } from "./text-targets";

// `npm run test:full` makes a few runs from one seed. `npm run fuzz` takes its time, and a new seed.
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);

// Key derivation is slow on purpose, and would use up the time.
beforeAll(() => {
  const stated = { ...limits };
  limits["rounds of key derivation in all"] = 100_000;
  return () => Object.assign(limits, stated);
});

test.each(Object.entries({ ...binaryTargets, ...textTargets }))(
  "mutated %s: read, or refused with one of our errors",
  { timeout: (60 + 2 * seconds) * 1000 },
  (name, target) => {
    const { runs, outcomes, findings } = fuzz(target, seed, seconds ? { seconds } : { runs: 300 });
    if (seconds) console.log(`${name}: ${runs} runs from seed ${seed}, ${outcomes} outcomes`);
    expect(findings).toEqual([]);
  },
);
