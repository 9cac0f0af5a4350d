import { setTimeout } from "node:timers/promises";
import type { Log } from "./log";

export interface Repeating {
  /** Resolves once the round that is under way has ended. */
  stop(): Promise<void>;
}

/** Runs `round` now, and again `pause` milliseconds after each end. A failed round is logged, and the next follows. */
export function repeat(
  log: Log,
  name: string,
  pause: number,
  round: (stopping: AbortSignal) => Promise<void>,
): Repeating {
  const stopper = new AbortController();
  const { signal } = stopper;
  const loop = (async (): Promise<void> => {
    while (!signal.aborted) {
      await round(signal).catch((err) => log.error({ err }, `${name} failed`));
      await setTimeout(pause, undefined, { signal }).catch(() => {});
    }
  })();
  return {
    stop() {
      stopper.abort();
      return loop;
    },
  };
}
