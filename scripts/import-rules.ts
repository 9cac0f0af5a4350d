export interface Import {
  /** A path from the project's root, or a package's name. */
  target: string;
  /** Erased by the compiler. */
  typeOnly: boolean;
}

/** The imports of each source file. */
export type ImportGraph = Map<string, Import[]>;

/** From top to bottom. Any other folder of `lib` is a feature. */
const layers = [
  "app",
  "components",
  "lib/cli",
  "lib/server",
  "lib/api",
  "feature",
  "lib/formats",
  "lib/core",
];

/** The packages that `lib` may bring into a browser. */
const purePackages = ["zod"];

function areaOf(file: string): string {
  const [top = "", folder] = file.split("/");
  return top === "lib" ? `lib/${folder}` : top;
}

function depthOf(file: string): number {
  const area = areaOf(file);
  return layers.indexOf(layers.includes(area) ? area : "feature");
}

function upwardImports(graph: ImportGraph): string[] {
  return [...graph].flatMap(([file, imports]) =>
    imports
      .filter(({ target }) => graph.has(target) && depthOf(target) < depthOf(file))
      .map(({ target }) => `${file} imports ${target}, which is in a higher layer.`),
  );
}

function cyclesIn(edges: Map<string, string[]>): string[] {
  const cycles: string[] = [];
  const finished = new Set<string>();
  function visit(node: string, path: string[]): void {
    if (path.includes(node)) cycles.push(`Cycle: ${[...path.slice(path.indexOf(node)), node].join(" → ")}`);
    else if (!finished.has(node)) {
      for (const next of new Set(edges.get(node))) visit(next, [...path, node]);
      finished.add(node);
    }
  }
  for (const node of edges.keys()) visit(node, []);
  return cycles;
}

function runtimeTargets(graph: ImportGraph, file: string): string[] {
  return (graph.get(file) ?? []).filter(({ typeOnly }) => !typeOnly).map(({ target }) => target);
}

function areaEdges(graph: ImportGraph): Map<string, string[]> {
  const edges = new Map<string, string[]>();
  for (const [file, imports] of graph) {
    const areas = imports.filter(({ target }) => graph.has(target)).map(({ target }) => areaOf(target));
    edges.set(areaOf(file), [
      ...(edges.get(areaOf(file)) ?? []),
      ...areas.filter((area) => area !== areaOf(file)),
    ]);
  }
  return edges;
}

/** Follows the pages' imports into `lib`, where they must meet nothing that needs a server. */
function serverCodeInPages(graph: ImportGraph): string[] {
  const faults: string[] = [];
  const seen = new Set<string>();
  function visit(file: string, page: string): void {
    if (!file.startsWith("lib/") || seen.has(file)) return;
    seen.add(file);
    for (const target of runtimeTargets(graph, file)) {
      if (graph.has(target)) visit(target, page);
      else if (!purePackages.includes(target)) faults.push(`${page} reaches ${target} through ${file}.`);
    }
  }
  for (const page of [...graph.keys()].filter((file) => !file.startsWith("lib/"))) {
    for (const target of runtimeTargets(graph, page)) visit(target, page);
  }
  return faults;
}

export function brokenImportRules(graph: ImportGraph): string[] {
  const fileEdges = new Map([...graph.keys()].map((file) => [file, runtimeTargets(graph, file)]));
  return [
    ...upwardImports(graph),
    ...cyclesIn(areaEdges(graph)),
    ...cyclesIn(fileEdges),
    ...serverCodeInPages(graph),
  ];
}
