import { KeysteadError } from "@/lib/core/errors";
import { seededDice } from "./mutate";

const MAX_KEPT = 500;
const MAX_SAMPLE_BYTES = 8000;

/** A parser may answer, or refuse with one of our errors. Anything else is a finding. */
function outcomeOf(parse, input) {
  try {
    parse(input);
    return { shape: "read" };
  } catch (error) {
    const isOurs = error instanceof KeysteadError && error.kind !== "internal";
    // Where it was thrown stands in for coverage.
    const shape = String(error?.stack)
      .match(/:\d+:\d+\)?$/gm)
      ?.slice(0, 5)
      .join();
    return { shape, finding: isOurs ? undefined : error };
  }
}

/**
 * Mutates the target's seeds, and goes on from each input that is still read or is refused in a new way.
 * `limit` is `{runs}`, or `{seconds}`, which also looks for inputs that take more than a second of CPU time.
 */
export function fuzz({ seeds, mutate, parse }, seed, limit) {
  const [dice, kept, shapes, findings] = [
    seededDice(seed),
    seeds.map((each) => Buffer.from(each)),
    new Set(),
    new Map(),
  ];
  for (const each of kept) parse(each);
  const end = performance.now() + limit.seconds * 1000;
  let runs = 0;
  for (; limit.seconds ? performance.now() < end : runs < limit.runs; runs++) {
    const parent = () => (dice.below(3) ? dice.pick(kept) : kept[dice.below(seeds.length)]);
    const input = mutate(dice, parent(), parent());
    const before = limit.seconds && process.cpuUsage();
    const { shape, finding } = outcomeOf(parse, input);
    const isSlow = before && process.cpuUsage(before).user > 1e6;
    if (finding || isSlow)
      findings.set(isSlow ? "slow" : shape, {
        fault: isSlow ? "slow" : finding.stack,
        input: input.toString("base64"),
      });
    else if (
      input.length <= MAX_SAMPLE_BYTES &&
      (!shapes.has(shape) || (shape === "read" && dice.below(20) === 0))
    )
      kept[kept.length < MAX_KEPT ? kept.length : seeds.length + dice.below(MAX_KEPT - seeds.length)] = input;
    shapes.add(shape);
  }
  return { runs, outcomes: shapes.size, findings: [...findings.values()] };
}
