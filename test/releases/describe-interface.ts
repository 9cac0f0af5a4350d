// What programs can rely on, as one line for each item: `ITEM: TRAIT TRAIT…`.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { createApi } from "@/lib/api/create-api";
import { describeApi } from "@/lib/api/openapi";
import { createAcmeApp } from "@/lib/api/protocols/acme";
import { createForwardAuthApp } from "@/lib/api/protocols/forward-auth";
import { createPkiApp } from "@/lib/api/protocols/pki";
import { API_ROOT, routes } from "@/lib/api/routes";
import { exitCodes } from "@/lib/cli/exit-codes";
import { program } from "@/lib/cli/program";
import { environmentSchema } from "@/lib/core/config";
import { shippedMigrations } from "@/lib/core/database/migrations";
import { errorKinds } from "@/lib/core/errors";
import { allPermissions } from "@/lib/core/permissions/tree";
import { portalFigures } from "@/lib/operations/monitoring/metrics/portal-figures";
import { inlineSchemas } from "../support/inline-schemas";

/** The one trait that a later release may drop, and may not add. */
const REQUIRED = "required";

function* fieldsOf(item, schema, isInput, isPresent) {
  const choices = schema.anyOf ?? schema.oneOf ?? [];
  const types = [schema, ...choices].flatMap(({ type }) => type ?? []);
  const values = schema.enum ?? ("const" in schema ? [schema.const] : []);
  const isAlways = isPresent && !types.includes("null");
  yield [
    item,
    ...(isInput ? (isPresent ? [REQUIRED] : []) : isAlways ? ["always"] : []),
    ...types.filter((type) => isInput || type !== "null"),
    // The permissions have lines of their own.
    ...(values.length === allPermissions.length && values.includes(allPermissions[0])
      ? ["permission"]
      : values.map((value) => `=${encodeURI(value)}`)),
  ];
  for (const choice of [...choices, ...(schema.allOf ?? [])]) yield* fieldsOf(item, choice, isInput, false);
  for (const [name, field] of Object.entries(schema.properties ?? {}))
    yield* fieldsOf(`${item}.${name}`, field, isInput, schema.required?.includes(name));
  if (schema.items) yield* fieldsOf(`${item}[]`, schema.items, isInput, false);
  if (schema.additionalProperties?.type)
    yield* fieldsOf(`${item}.*`, schema.additionalProperties, isInput, false);
}

function* api(ctx) {
  const { paths, components } = inlineSchemas(describeApi(ctx.config, routes));
  for (const [address, operations] of Object.entries(paths)) {
    for (const [method, { parameters, requestBody, responses, ...operation }] of Object.entries(operations)) {
      const route = `${method.toUpperCase()} ${address}`;
      const [status] = Object.keys(responses);
      yield [route, status, operation["x-access"]];
      for (const { name, required, schema } of parameters.filter((each) => each.in === "query"))
        yield* fieldsOf(`${route} query.${name}`, schema, true, required);
      const [body, answer] = [requestBody, responses[status]].map(
        (part) => part?.content?.["application/json"]?.schema,
      );
      if (body) yield* fieldsOf(`${route} body`, body, true, false);
      if (answer) yield* fieldsOf(`${route} answer`, answer, false, false);
    }
  }
  yield* fieldsOf(
    "problem",
    components.responses.Problem.content["application/problem+json"].schema,
    false,
    false,
  );
  for (const name of Object.keys(components.schemas)) yield [`schema ${name}`];
  for (const create of [createApi, createPkiApp, createAcmeApp, createForwardAuthApp]) {
    for (const route of create(ctx).routes)
      if (!route.path.startsWith(API_ROOT)) yield [`protocol ${route.method} ${route.path}`];
  }
}

function* commands(command, above = "") {
  const name = `${above}${command.name()}`;
  yield [name, ...command.aliases()];
  for (const [index, { required }] of command.registeredArguments.entries())
    yield [`${name} argument-${index + 1}`, ...(required ? [REQUIRED] : [])];
  for (const { long, short, mandatory, required, argChoices = [] } of command.options) {
    const traits = [long && short, required ? "value" : "switch", mandatory && REQUIRED].filter(Boolean);
    yield [`${name} ${long ?? short}`, ...traits, ...argChoices.map((choice) => `=${choice}`)];
  }
  for (const below of command.commands) yield* commands(below, `${name} `);
}

function* variables() {
  const folder = path.join(import.meta.dirname, "../../lib/cli");
  const sources = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const ofCommands = sources.flatMap(
    (file) => readFileSync(path.join(folder, file), "utf8").match(/(?<=process\.env\.)KEYSTEAD_\w+/g) ?? [],
  );
  for (const name of [...Object.keys(environmentSchema.shape), ...ofCommands]) yield [`variable ${name}`];
}

export function describeInterface(ctx) {
  const found = [
    ...api(ctx),
    ...commands(program),
    ...variables(),
    ...Object.entries(exitCodes).map(([name, code]) => [`exit ${name}`, String(code)]),
    ...Object.entries(errorKinds).map(([code, kind]) => [`error ${code}`, kind]),
    ...allPermissions.map((permission) => [`permission ${permission}`]),
    ...portalFigures.map(({ name, label }) => [`metric ${name}`, ...(label ? [label] : [])]),
    ...["sqlite", "postgresql"].flatMap((dialect) =>
      shippedMigrations(dialect).map(({ name, checksum }) => [`migration ${dialect} ${name}`, checksum]),
    ),
  ];
  const items = new Map();
  for (const [item, ...traits] of found) items.set(item, new Set([...(items.get(item) ?? []), ...traits]));
  return [...items]
    .map(([item, traits]) => `${[item, ...(traits.size ? [[...traits].join(" ")] : [])].join(": ")}\n`)
    .join("");
}

function parse(text) {
  const lines = text
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split(": "));
  return new Map(lines.map(([item, traits]) => [item, traits?.split(" ") ?? []]));
}

/** The object that a nested field is in, or else the route or the command. */
function parentOf(item) {
  return item.replace(/ body\..*\./.test(item) ? /\.[^.]+$/ : / \S+$/, "");
}

/** What `now` has taken away from `released`, or newly demands of its callers. */
export function breaksBetween(released, now) {
  const [before, after] = [parse(released), parse(now)];
  const lost = [...before].flatMap(([item, traits]) =>
    after.has(item)
      ? traits
          .filter((trait) => trait !== REQUIRED && !after.get(item).includes(trait))
          .map((trait) => `${item} lost ${trait}`)
      : [`${item} is gone`],
  );
  const demanded = [...after]
    .filter(
      ([item, traits]) =>
        traits.includes(REQUIRED) && !before.get(item)?.includes(REQUIRED) && before.has(parentOf(item)),
    )
    .map(([item]) => `${item} is now required`);
  return [...lost, ...demanded];
}
