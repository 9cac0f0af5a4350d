import { readdirSync, readFileSync } from "node:fs";
import path from "node:path/posix";
import { brokenImportRules } from "./imports/import-rules";
import { importsOf } from "./imports/imports-of";
import { areaEdges } from "./imports/source-map";
import { brokenTableRules } from "./imports/table-rules";

const files = new Set(
  ["app", "components", "lib"]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => `${folder}/${file}`),
    )
    .filter((file) => /\.tsx?$/.test(file) && !/\.test\.|\/generated\//.test(file)),
);

function resolve(from: string, specifier: string): string {
  if (!/^(\.|@\/)/.test(specifier)) return specifier;
  const base = specifier.startsWith("@/") ? specifier.slice(2) : path.join(path.dirname(from), specifier);
  return [".ts", ".tsx", "/index.ts"].map((ending) => base + ending).find((file) => files.has(file)) ?? base;
}

const sources = new Map([...files].map((file) => [file, readFileSync(file, "utf8")]));
const graph = new Map(
  [...sources].map(([file, source]) => [
    file,
    importsOf(file, source).map(({ target, typeOnly }) => ({ target: resolve(file, target), typeOnly })),
  ]),
);
const schema = readdirSync("prisma/models")
  .map((file) => readFileSync(`prisma/models/${file}`, "utf8"))
  .join("\n");
const faults = [
  ...brokenImportRules(graph),
  ...brokenTableRules({ schema, sources, imports: areaEdges(graph) }),
];
console.error(
  faults.length > 0 ? faults.join("\n") : `The imports and queries of ${files.size} files follow the rules.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
