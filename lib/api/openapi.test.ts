import { expect, test } from "vitest";
import { z } from "zod";
import { readConfig } from "@/lib/core/config";
import { describeApi } from "./openapi";
import { routes } from "./routes";
import { namedSchemas } from "./schema-names";

const config = readConfig({});
const document = describeApi(config, routes);
const { paths, components } = document;

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const schemaOf = (part) => part?.content?.["application/json"]?.schema;

test("every reference leads somewhere in the document, and every name is used", () => {
  const references = [...JSON.stringify(document).matchAll(/"\$ref":"#\/([^"]*)"/g)].map(
    ([, target]) => target,
  );
  const isMissing = (target) => !target.split("/").reduce((node, step) => node?.[step], document);
  expect(references.length).toBeGreaterThan(routes.length);
  expect(references.filter(isMissing)).toEqual([]);
  expect(Object.keys(components.schemas).sort()).toEqual(Object.keys(namedSchemas).sort());
});

test("no named schema refers to itself, which generators turn into types that do not compile", () => {
  const holdsItself = ([name, schema]) => JSON.stringify(schema).includes(JSON.stringify(ref(name).$ref));
  expect(Object.entries(components.schemas).filter(holdsItself)).toEqual([]);
});

test("a record has one name, in the answer about it and in its list", () => {
  const { get, post } = paths["/roles"];
  expect(schemaOf(post.requestBody)).toEqual(ref("NewRole"));
  expect(schemaOf(post.responses[201])).toEqual(ref("Role"));
  expect(schemaOf(get.responses[200]).properties.items.items).toEqual(ref("Role"));
});

test("the items of every list have a name", () => {
  const unnamed = Object.keys(paths).filter((path) => {
    const { items, next } = schemaOf(paths[path].get?.responses[200])?.properties ?? {};
    return next && !items.items.$ref;
  });
  expect(unnamed).toEqual([]);
});

test("a body is required unless all of its fields are optional", () => {
  expect(paths["/roles"].post.requestBody.required).toBe(true);
  expect(paths["/login/options"].post.requestBody.required).toBe(false);
});

test("a problem's code is one of a list, which gives each code's status and has no fault of the start-up", () => {
  const { Problem, ErrorCode } = components.schemas;
  expect(Problem.properties.code).toEqual(ref("ErrorCode"));
  expect(Object.keys(ErrorCode["x-statuses"])).toEqual(ErrorCode.enum);
  expect(ErrorCode["x-statuses"]).toMatchObject({ invalid_input: 400, name_taken: 409, internal: 500 });
  expect(ErrorCode.enum).not.toContain("master_key_mismatch");
});

test.each([
  ["holds itself and has no name", { body: z.json() }, /needs a name/],
  [
    "differs as a request and as an answer",
    { body: namedSchemas.NewRole, answer: namedSchemas.NewRole },
    /differs/,
  ],
])("a schema that %s is refused", (_, parts, message) => {
  expect(() => describeApi(config, [{ method: "post", path: "/a", access: "public", ...parts }])).toThrow(
    message,
  );
});
