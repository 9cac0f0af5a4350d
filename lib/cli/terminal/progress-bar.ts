const WIDTH = 30;
const PAUSE = 100;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressBar {
  show(finished: number, total: number): void;
  clear(): void;
}

/** Returns `undefined` unless standard error is a terminal. It draws without a timer, so also from a busy loop. */
export function progressBar(noun: string): ProgressBar | undefined {
  if (!process.stderr.isTTY) return undefined;
  let drawnAt = Number.NEGATIVE_INFINITY;
  return {
    show(finished, total): void {
      if (performance.now() - drawnAt < PAUSE) return;
      drawnAt = performance.now();
      const bar = "█".repeat(Math.floor((WIDTH * finished) / total)).padEnd(WIDTH, "░");
      const line = `${bar} ${finished.toLocaleString("en")} of ${total.toLocaleString("en")} ${noun}`;
      process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    },
    clear: () => void process.stderr.write(CLEAR_LINE),
  };
}
