import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { namedSchemas } from "./schema-names";

export type JsonSchema = z.core.JSONSchema.BaseSchema;

for (const [id, schema] of Object.entries(namedSchemas))
  z.globalRegistry.add(schema, { ...schema.meta(), id });

/** Zod's own definition refers to itself, and openapi-typescript makes a type of that which does not compile. */
const ANY_JSON: JsonSchema = { description: "Any JSON value" };

/** Turns Zod's schemas into the JSON Schemas of one OpenAPI document. */
export class JsonSchemas {
  /** The named ones that have been met so far, for `components.schemas`. */
  readonly named: Record<string, JsonSchema> = {};

  of(schema: z.ZodType, io: "input" | "output"): JsonSchema {
    // Zod writes a named schema at the root in full, so this one is made the item of a list.
    const converted = z.toJSONSchema(z.array(schema), {
      io,
      unrepresentable: "any",
      // Later releases add fields to answers.
      override: ({ jsonSchema: node }) => {
        if (io === "output" && node.additionalProperties === false) delete node.additionalProperties;
      },
    });
    const { items, $defs = {} }: { items: JsonSchema; $defs?: Record<string, JsonSchema> } = JSON.parse(
      JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/'),
    );
    for (const [name, { id: _, ...definition }] of Object.entries($defs))
      this.keep(name, name === "JsonValue" ? ANY_JSON : definition);
    return items;
  }

  private keep(name: string, definition: JsonSchema): void {
    if (!(name in namedSchemas))
      throw new Error("A schema that refers to itself needs a name in schema-names.ts.");
    if (name in this.named && !isDeepStrictEqual(this.named[name], definition))
      throw new Error(`The schema ${name} differs between requests and answers, so it cannot have one name.`);
    this.named[name] = definition;
  }
}
