import type { z } from "zod";
import { type FieldError, KeysteadError } from "./errors";

/** Refuses input, naming each faulty field. */
export function invalidFields(fields: FieldError[]): KeysteadError {
  const shown = fields.slice(0, 20);
  const message = shown.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join(" ");
  return new KeysteadError("invalid_input", message, { fields: shown });
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw invalidFields(result.error.issues.map(({ path, message }) => ({ path: path.join("."), message })));
}
