import type { Instruction, Position, Progress } from "@/lib/automation/workflows";
import { blocksOf } from "@/lib/automation/workflows";

export type Step = Instruction & { name: string };

/** The engine counts positions, such as `1/try/2`. A name, such as `verify`, still fits when steps are added. */
export interface StepNames {
  nameOf(position: Position): string;
  positionOf(name: string): Position;
}

/** An order can also stand just past a block's last step. That place is named `STEP/BLOCK/end`. */
function namesIn(steps: Step[], prefix: Position, end: string): [Position, string][] {
  return [
    ...steps.flatMap((step, index): [Position, string][] => [
      [`${prefix}${index}`, step.name],
      ...blocksOf(step).flatMap(({ name, instructions }) =>
        namesIn(instructions as Step[], `${prefix}${index}/${name}/`, `${step.name}/${name}/end`),
      ),
    ]),
    [`${prefix}${steps.length}`, end],
  ];
}

export function lookUpIn(pairs: [string, string][]): (key: string) => string {
  const values = new Map(pairs);
  return (key) => {
    const value = values.get(key);
    if (value === undefined) throw new Error(`A deployment has no step "${key}".`);
    return value;
  };
}

export function nameSteps(steps: Step[]): StepNames {
  const names = namesIn(steps, "", "end");
  return { nameOf: lookUpIn(names), positionOf: lookUpIn(names.map(([position, name]) => [name, position])) };
}

/** Rewrites every reference to a step. A deployment has no forks, so its order has one thread. */
export function mapSteps({ thread, ...progress }: Progress, map: (step: string) => string): Progress {
  return {
    ...progress,
    thread: {
      ...thread,
      position: map(thread.position),
      history: thread.history.map((entry) => ({ ...entry, position: map(entry.position) })),
      tries: Object.fromEntries(Object.entries(thread.tries).map(([step, tried]) => [map(step), tried])),
    },
  };
}
