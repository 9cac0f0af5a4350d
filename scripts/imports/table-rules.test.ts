import { expect, test } from "vitest";
import { brokenTableRules } from "./table-rules";

const schema = `
model Host {
  id          String
  deployments Deployment[]
}
model Deployment {
  id   String
  host Host
}`;

const [hosts, deployments] = ["lib/automation/hosts", "lib/automation/deployments"];

function faultsOf(feature, source, tablesOfHosts = '"Host"') {
  return brokenTableRules({
    schema,
    sources: new Map([
      [`${hosts}/feature.ts`, `tables: [${tablesOfHosts}]`],
      [`${deployments}/feature.ts`, 'tables: [\n"Deployment",\n]'],
      [`${feature}/a.ts`, source],
    ]),
    imports: new Map([[deployments, [hosts]]]),
  });
}

test.each([
  ["a query of its own table", hosts, "tx.host.updateMany({})"],
  ["a join to a feature that it imports", deployments, "db.deployment.findMany({ include: { host: true } })"],
  ["the same join in SQL", deployments, 'db.query`SELECT 1 FROM "Deployment" d JOIN "Host" h`'],
  ["a field that only shares a relation's name", hosts, "const limits = { deployments: { most: 5 } };"],
])("a feature may make %s", (_, feature, source) => {
  expect(faultsOf(feature, source)).toEqual([]);
});

test.each([
  [
    "read another's table",
    deployments,
    "ctx.db.read.host\n  .findUnique({})",
    /queries Host. Ask its owner, .*hosts/,
  ],
  ["write another's table", deployments, "tx.host.update({})", /queries Host/],
  ["read another's table in SQL", deployments, 'db.query`SELECT 1 FROM "Host"`', /queries Host/],
  [
    "write another's table in SQL",
    deployments,
    'tx.execute`UPDATE "Host" SET a = (SELECT 1 FROM "Deployment")`',
    /queries Host/,
  ],
  [
    "filter by a table above it",
    hosts,
    "db.host.count({ where: { deployments: { none: {} } } })",
    /joins Deployment/,
  ],
  [
    "join a table above it in SQL",
    hosts,
    'db.query`SELECT 1 FROM "Host" JOIN "Deployment"`',
    /joins Deployment/,
  ],
  [
    "list a table above it after a comma, in lower case",
    hosts,
    'db.query`select 1 from "Host" h, "Deployment" d`',
    /joins Deployment/,
  ],
  ["be a route that queries", "lib/api", "ctx.db.read.host.count()", /queries Host/],
])("a feature may not %s", (_, feature, source, fault) => {
  expect(faultsOf(feature, source)).toEqual([expect.stringMatching(fault)]);
});

test.each([
  ["no owner", "", "Host"],
  ["two owners", '"Host", "Deployment"', "Deployment"],
])("a table with %s is refused", (_, tables, model) => {
  expect(faultsOf(hosts, "", tables)).toEqual([`Exactly one feature.ts must list the table ${model}.`]);
});
