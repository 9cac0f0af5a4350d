// Only a table's owner queries it. A query of one's own table may join the tables of the features that one imports.
// The rules read the source as text, so they catch a slip, but not a query that is written to hide.

import { areaOf } from "./source-map";

export interface Tables {
  /** The text of the Prisma models. */
  schema: string;
  /** The text of each source file. */
  sources: Map<string, string>;
  /** The other areas that each area imports. */
  imports: Map<string, string[]>;
}

/** It reads and writes every table as plain rows, and knows none of them. */
const BACKUPS = "lib/operations/backups";

const modelCall =
  /\.(\w+)\s*\.(?:find(?:First|Many|Unique)|count|aggregate|groupBy|create|update|upsert|delete)\w*\(/g;
/** Tables start with a capital, and columns do not. */
const sqlName = /"([A-Z]\w+)"/g;
const sqlStatement = /`[^`]*\b(?:SELECT|INSERT|UPDATE|DELETE)\s[^`]*`/gi;
const relationUse =
  /\b(\w+): (?:true\b|\{\s*(?:select|include|where|some|none|every|is|isNot|create|update|deleteMany|orderBy):)/g;

function ownersOf({ sources }: Tables): [model: string, owner: string][] {
  return [...sources]
    .filter(([file]) => file === `${areaOf(file)}/feature.ts`)
    .flatMap(([file, source]) =>
      (/\btables: \[([^\]]*)\]/.exec(source)?.[1]?.match(/\w+/g) ?? []).map((model): [string, string] => [
        model,
        areaOf(file),
      ]),
    );
}

/** The models that a relation of each name leads to. */
function relationsIn(schema: string, models: string[]): Map<string, string[]> {
  const relations = new Map<string, string[]>();
  for (const [, field = "", type = ""] of schema.matchAll(/^ +(\w+) +(\w+)/gm))
    if (models.includes(type)) relations.set(field, [...(relations.get(field) ?? []), type]);
  return relations;
}

export function brokenTableRules(tables: Tables): string[] {
  const models = [...tables.schema.matchAll(/^model (\w+)/gm)].map(([, name = ""]) => name);
  const owners = ownersOf(tables);
  const ownerOf = new Map(owners);
  const relations = relationsIn(tables.schema, models);

  function faultsIn(file: string, source: string): string[] {
    const area = areaOf(file);
    const owns = (model: string): boolean => ownerOf.get(model) === area;
    const mayJoin = (model: string): boolean =>
      owns(model) || (tables.imports.get(area) ?? []).includes(ownerOf.get(model) ?? "");

    const queried = [...source.matchAll(modelCall)].flatMap(([, name = ""]) =>
      models.filter((model) => model.toLowerCase() === name.toLowerCase()),
    );
    const joined = [...source.matchAll(relationUse)].flatMap(([, field = ""]) => {
      const targets = relations.get(field) ?? [];
      return targets.some(mayJoin) ? [] : targets.slice(0, 1);
    });
    for (const [statement] of area === BACKUPS ? [] : source.matchAll(sqlStatement)) {
      const named = [...statement.matchAll(sqlName)]
        .map(([, name = ""]) => name)
        .filter((name) => models.includes(name));
      const isJoin = /^`\s*SELECT/i.test(statement) && named.some(owns);
      (isJoin ? joined : queried).push(...named);
    }
    return [
      ...queried
        .filter((model) => !owns(model))
        .map((model) => `${file} queries ${model}. Ask its owner, ${ownerOf.get(model)}.`),
      ...joined
        .filter((model) => !mayJoin(model))
        .map(
          (model) => `${file} joins ${model}. Its owner, ${ownerOf.get(model)}, can answer through a hook.`,
        ),
    ];
  }

  return [
    ...models
      .filter((model) => owners.filter(([owned]) => owned === model).length !== 1)
      .map((model) => `Exactly one feature.ts must list the table ${model}.`),
    ...[...tables.sources].flatMap(([file, source]) =>
      file.startsWith("lib/") ? faultsIn(file, source) : [],
    ),
  ];
}
