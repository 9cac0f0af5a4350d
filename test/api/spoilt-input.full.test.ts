import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { describeApi } from "@/lib/api/openapi";
import { routes } from "@/lib/api/routes";
import { readConfig } from "@/lib/core/config";
import { crawl } from "../releases/inspect-portal";
import { newestRelease } from "../releases/releases";
import { inlineSchemas } from "../support/inline-schemas";
import { ok } from "../support/person";
import { refuseOtherServers } from "../support/refuse-other-servers";
import { exampleOf, spoilt, toJson } from "../support/spoilt-input";
import { knownInput, NEW_NAME, parametersOf } from "../support/spoilt-input-examples";

const { paths } = inlineSchemas(describeApi(readConfig({}), routes));
const operations = Object.entries(paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, { parameters, requestBody }]) => {
    const inQuery = parameters.filter((parameter) => parameter.in === "query");
    const query = {
      type: "object",
      properties: Object.fromEntries(inQuery.map(({ name, schema }) => [name, schema])),
      required: inQuery.filter(({ required }) => required).map(({ name }) => name),
    };
    return {
      method: method.toUpperCase(),
      path,
      query,
      body: requestBody?.content["application/json"].schema,
    };
  }),
);

/** What takes a record away from the other routes goes last, and an item's parts before the item. */
const endsSomething = ({ method, path }) => method === "DELETE" || /\/(revoke|offline|logout)$/.test(path);
const endings = operations.filter(endsSomething).sort((a, b) => b.path.length - a.path.length);

const LEAK =
  /node_modules|\.[jt]s:\d|prisma|sqlite|SELECT |\[object |is not a function|Cannot read prop|call stack/i;
const ODD_NAMES = ["%00%ff", "%27%22%3Cb%3E%25_%5C", "__proto__", "9".repeat(30), "A".repeat(3000)];

// `npm run fuzz` sends every request. Otherwise each database gets another fifth of them, and the unspoilt one.
const isTaken = (_, index) =>
  process.env.FUZZ_SEED || index === 0 || index % 5 === (process.env.TEST_DIALECT === "sqlite" ? 1 : 3);

let portal,
  known,
  count = 0;
const reached = new Set();

beforeAll(async () => {
  portal = await newestRelease.serve(await newestRelease.restore());
  const { PORT, DATABASE_URL } = portal.env;
  // Input can name any host.
  refuseOtherServers([PORT, DATABASE_URL && new URL(DATABASE_URL).port]);
  await ok(portal.admin.signIn());
  known = await knownInput(portal);
  for (const operation of operations) operation.parameters = await parametersOf(portal, operation.path);
});
afterAll(async () => {
  await portal.dispose();
  vi.restoreAllMocks();
});

/** The requests for one operation, as `[what is wrong, address, body]`. */
function* requestsFor({ method, path, query, body, parameters }) {
  const [{ fields }, given] = [known, known.bodies[`${method} ${path}`]];
  const address = (odd) => path.replace(/\{(\w+)\}/g, (_, name) => odd?.[name] ?? parameters[name]);
  const search = (values) =>
    new URLSearchParams(
      Object.entries(values ?? {}).map(([name, value]) => [
        name,
        typeof value === "string" ? value : toJson(value),
      ]),
    );
  const [goodQuery, goodBody] = [exampleOf(query, fields), body && exampleOf(body, fields, given)];
  const goodAddress = `${address()}?${search(goodQuery)}`;
  for (const [, name] of path.matchAll(/\{(\w+)\}/g))
    for (const odd of ODD_NAMES) yield [name, `${address({ [name]: odd })}?${search(goodQuery)}`, goodBody];
  for (const [place, value] of spoilt(query, fields))
    if (place) yield [`?${place}`, `${address()}?${search(value)}`.slice(0, 12_000), goodBody];
  if (body) for (const [place, value] of spoilt(body, fields, given)) yield [place, goodAddress, value];
  yield ["nothing", goodAddress, goodBody];
}

async function undoRenaming(address, { name, alias }) {
  const [, list, old] = /^(.+)\/([^/?]+)\?/.exec(address) ?? [];
  const [field, now] = alias && list?.endsWith("/entries") ? ["alias", alias] : ["name", name];
  if (!list || /^\/(me|workflows)\//.test(list) || !now || encodeURIComponent(now) === old) return;
  await ok(portal.admin.patch(`${list}/${encodeURIComponent(now)}`, { [field]: decodeURIComponent(old) }));
}

async function tryOperation(operation) {
  const { method } = operation;
  const faults = [];
  await ok(portal.admin.signIn());
  const requests = [...requestsFor(operation)].reverse().filter(isTaken).reverse();
  for (const [wrong, address, body] of requests) {
    const text = body === undefined ? undefined : toJson(body).replaceAll(NEW_NAME, `new-${count++}`);
    const answer = await portal.admin.request(method, address, text);
    const told = answer.status >= 400 ? JSON.stringify(answer.body) : "";
    if (answer.status >= 500 || LEAK.test(told) || told.length > 20_000)
      faults.push(
        `${wrong}: ${answer.status} ${told.slice(0, 200)} for ${address.slice(0, 100)} ${text?.slice(0, 300)}`,
      );
    if (answer.status < 300) reached.add(operation);
    if (method === "PATCH" && answer.status === 200) await undoRenaming(address, answer.body);
  }
  expect(faults).toEqual([]);
}

describe("spoilt input gets no server error and learns nothing of the inside", () => {
  test.each(operations.filter((operation) => !endsSomething(operation)))("$method $path", tryOperation);

  test("all that was accepted can be read again", async () => {
    const answers = vi.spyOn(portal, "checkAnswer");
    await crawl(portal.admin);
    expect(answers.mock.calls.filter(([, , { status }]) => status >= 500)).toEqual([]);
    expect(answers.mock.calls.length).toBeGreaterThan(150);
  });

  test.each(endings)("$method $path", tryOperation);

  test("most routes have also done their work, so the input has got past their first checks", () => {
    expect(reached.size / operations.length).toBeGreaterThan(0.75);
  });
});
