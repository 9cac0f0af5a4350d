import { destination, type Logger, pino, stdTimeFunctions } from "pino";

export type Log = Logger;

/** One JSON object a line, on standard error: standard output is kept for results. */
export function createLog(level: string): Log {
  return pino(
    {
      level,
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    destination({ fd: 2, sync: true }),
  );
}
