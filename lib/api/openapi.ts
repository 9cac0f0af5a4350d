import type { Config } from "@/lib/core/config";
import { version } from "@/package.json";
import { cookieSpec } from "./cookie-jar";
import { JsonSchemas } from "./json-schemas";
import { problemSchema } from "./problem";
import type { Route } from "./route";
import { API_ROOT } from "./routes";

function parametersOf({ path, query }: Route, schemas: JsonSchemas): object[] {
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const { properties = {}, required = [] } = query ? schemas.of(query, "input") : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
  return [...inPath, ...inQuery];
}

function successOf({ answer, status }: Route, schemas: JsonSchemas): object {
  if (!answer) return { 204: { description: "Done" } };
  if (answer === "file") return { 200: { description: "A file", content: { "*/*": {} } } };
  return {
    [status ?? 200]: {
      description: "Done",
      content: { "application/json": { schema: schemas.of(answer, "output") } },
    },
  };
}

function operationOf(route: Route, schemas: JsonSchemas): object {
  const words = `${route.method}${route.path.replaceAll(":", "by-")}`.split(/\W+/);
  return {
    operationId: words
      .map((word, index) => (index > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word))
      .join(""),
    summary: route.summary,
    tags: [words[1]],
    security: route.access === "public" ? [] : [{ session: [] }, { token: [] }],
    "x-access": route.access,
    "x-fresh-sign-in": route.fresh ?? false,
    parameters: parametersOf(route, schemas),
    requestBody: route.body && {
      // A missing body counts as `{}`.
      required: !route.body.safeParse({}).success,
      content: { "application/json": { schema: schemas.of(route.body, "input") } },
    },
    responses: { ...successOf(route, schemas), default: { $ref: "#/components/responses/Problem" } },
  };
}

/** The OpenAPI 3.1 document, from the same schemas that check the requests. */
export function describeApi(config: Config, routes: readonly Route[]): object {
  const schemas = new JsonSchemas();
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, "{$1}");
    paths[path] = { ...paths[path], [route.method]: operationOf(route, schemas) };
  }
  const problem = { "application/problem+json": { schema: schemas.of(problemSchema, "output") } };
  return {
    openapi: "3.1.0",
    info: { title: "Keystead", version, license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: config.url + API_ROOT }],
    paths,
    components: {
      schemas: schemas.named,
      securitySchemes: {
        session: { type: "apiKey", in: "cookie", name: cookieSpec(config, "session").name },
        token: { type: "http", scheme: "bearer" },
      },
      responses: { Problem: { description: "A refusal", content: problem } },
    },
  };
}
