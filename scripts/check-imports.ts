import { readdirSync, readFileSync } from "node:fs";
import path from "node:path/posix";
import { parseSync } from "oxc-parser";
import { brokenImportRules, type Import } from "./import-rules";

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

function importsOf(file: string): Import[] {
  const source = readFileSync(file, "utf8");
  const { program, module } = parseSync(file, source);
  const declared = program.body.flatMap((node) => {
    if (!("source" in node) || !node.source) return [];
    const kind = "importKind" in node ? node.importKind : "exportKind" in node ? node.exportKind : "value";
    return [{ target: resolve(file, node.source.value), typeOnly: kind === "type" }];
  });
  const dynamic = module.dynamicImports.map(({ moduleRequest: { start, end } }) => ({
    target: resolve(file, source.slice(start + 1, end - 1)),
    typeOnly: false,
  }));
  return [...declared, ...dynamic];
}

const faults = brokenImportRules(new Map([...files].map((file) => [file, importsOf(file)])));
console.error(faults.length > 0 ? faults.join("\n") : `The imports of ${files.size} files follow the rules.`);
process.exitCode = faults.length > 0 ? 1 : 0;
