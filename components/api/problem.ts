import { type ErrorCode, type FieldError, KeysteadError } from "@/lib/core/errors";

interface Problem {
  code?: ErrorCode;
  detail?: string;
  fields?: FieldError[];
}

/** Turns a refusal back into the error that the server threw. A proxy's error page is not one. */
export async function errorFrom(response: Pick<Response, "status" | "json">): Promise<KeysteadError> {
  const problem: Problem | null = await response.json().catch(() => null);
  if (problem?.code && problem.detail) {
    return new KeysteadError(problem.code, problem.detail, { fields: problem.fields });
  }
  return new KeysteadError("unavailable", `The server answered with status ${response.status}. Try again.`);
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof KeysteadError && codes.includes(error.code);
}
