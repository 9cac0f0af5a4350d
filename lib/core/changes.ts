import { z } from "zod";

/** Any part of a value, at any depth. A list is given whole. */
export type Changes<Value> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Changes<Value[Key]> }
    : Value;

function isSection(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function optionalShape(schema: z.ZodObject): Record<string, z.ZodType> {
  const fields = Object.entries<z.ZodType>(schema.shape).map(([key, field]) => [
    key,
    (field instanceof z.ZodObject ? z.strictObject(optionalShape(field)) : field).optional(),
  ]);
  return Object.fromEntries(fields);
}

/** Zod types an empty shape as `Record<string, never>`, which would forbid every other field too. */
type Added<Shape, Fields> = keyof Shape extends never ? unknown : Fields;

/** The schema of a PATCH body. An unknown field is refused: a misspelt setting must not pass in silence. */
export function changesSchema<Schema extends z.ZodObject, Extra extends z.ZodRawShape = Record<never, never>>(
  schema: Schema,
  extra?: Extra,
): z.ZodType<
  Changes<z.output<Schema>> & Added<Extra, z.output<z.ZodObject<Extra>>>,
  Changes<z.input<Schema>> & Added<Extra, z.input<z.ZodObject<Extra>>>
> {
  return z.strictObject({ ...optionalShape(schema), ...extra }) as never;
}

export function applyChanges<Value extends object>(current: Value, changes: Changes<NoInfer<Value>>): Value {
  const merged: Record<string, unknown> = Object.fromEntries(Object.entries(current));
  for (const [key, change] of Object.entries(changes as object)) {
    const old = merged[key];
    if (change !== undefined)
      merged[key] = isSection(old) && isSection(change) ? applyChanges(old, change) : change;
  }
  return merged as Value;
}

/** The dotted paths at which two values differ. */
export function changedPaths(before: unknown, after: unknown, path: string[] = []): string[] {
  if (!isSection(before) || !isSection(after)) {
    return JSON.stringify(before) === JSON.stringify(after) ? [] : [path.join(".")];
  }
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => changedPaths(before[key], after[key], [...path, key]));
}
