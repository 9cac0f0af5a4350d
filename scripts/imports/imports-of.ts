import { parseSync, Visitor } from "oxc-parser";
import type { Import } from "./source-map";

/** Every way in which a file can name another. The targets are as the file spells them. */
export function importsOf(file: string, source: string): Import[] {
  const imports: Import[] = [];
  function add(target: { type: string; value?: unknown } | null, typeOnly: boolean): void {
    if (!target) return;
    if (typeof target.value !== "string")
      throw new Error(`${file} imports a path that is computed, and cannot be checked.`);
    imports.push({ target: target.value, typeOnly });
  }
  new Visitor({
    ImportDeclaration: (node) => add(node.source, node.importKind === "type"),
    ExportNamedDeclaration: (node) => add(node.source, node.exportKind === "type"),
    ExportAllDeclaration: (node) => add(node.source, node.exportKind === "type"),
    ImportExpression: (node) => add(node.source, false),
    TSImportType: (node) => add(node.source, true),
  }).visit(parseSync(file, source).program);
  return imports;
}
