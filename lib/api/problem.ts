import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { isOutage, outage } from "@/lib/core/database/outage";
import { type ErrorCode, type ErrorKind, errorKinds, KeysteadError } from "@/lib/core/errors";
import type { Log } from "@/lib/core/log";
import { RateLimited } from "./rate-limit";

const statuses: Record<ErrorKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  "too-large": 413,
  unsupported: 415,
  throttled: 429,
  internal: 500,
  unavailable: 503,
};

/** The other internal faults are told as `internal`. */
const toldCodes = (Object.keys(errorKinds) as ErrorCode[]).filter(
  (code) => code === "internal" || errorKinds[code] !== "internal",
);

export const errorCodeSchema = z.enum(toldCodes).meta({
  description: "Stable, for programs. Later releases add codes",
  "x-statuses": Object.fromEntries(toldCodes.map((code) => [code, statuses[errorKinds[code]]])),
});

/** RFC 9457 */
export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.number(),
  code: errorCodeSchema,
  detail: z.string().describe("For people"),
  fields: z.array(z.object({ path: z.string(), message: z.string() })).optional(),
});
export type Problem = z.output<typeof problemSchema>;

function toTell(thrown: unknown): KeysteadError {
  if (thrown instanceof KeysteadError && thrown.kind !== "internal") return thrown;
  if (isOutage(thrown)) return outage(thrown);
  return new KeysteadError("internal", "Something went wrong. The server's log has the cause.");
}

/** What the caller is told. Anything unforeseen goes to the log alone. */
export function toProblem(log: Log, thrown: unknown): Problem {
  const error = toTell(thrown);
  const status = statuses[error.kind];
  if (status >= 500) log.error({ err: thrown }, "request failed");
  return {
    type: "about:blank",
    title: STATUS_CODES[status] ?? "Error",
    status,
    code: error.code,
    detail: error.message,
    ...(error.fields.length > 0 && { fields: error.fields }),
  };
}

export function retryHeaders(thrown: unknown): Record<string, string> {
  return thrown instanceof RateLimited ? { "retry-after": String(thrown.seconds) } : {};
}
