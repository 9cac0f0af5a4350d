export interface Import {
  /** A path from the project's root, or a package's name. */
  target: string;
  /** Erased by the compiler. */
  typeOnly: boolean;
}

/** The imports of each source file. */
export type ImportGraph = Map<string, Import[]>;

/** From top to bottom. Imports point down this list. */
const layers = [
  "app",
  "components",
  "lib/cli",
  "lib/server",
  "lib/api",
  "lib/features.ts",
  "lib/operations",
  "lib/automation",
  "lib/pki",
  "lib/identity",
  "lib/notifications",
  "lib/formats",
  "lib/core",
];

/** Each folder in one of these is a feature. */
const groups = ["lib/operations", "lib/automation", "lib/pki"];

/** These layers are one feature each. */
const singleFeatures = ["lib/identity", "lib/notifications"];

function layerOf(file: string): string {
  return file.split("/", file.startsWith("lib/") ? 2 : 1).join("/");
}

/** -1 for a file that is not on the map. */
export function depthOf(file: string): number {
  return layers.indexOf(layerOf(file));
}

/** The folder of a file's feature, or else its layer. */
export function areaOf(file: string): string {
  return groups.includes(layerOf(file)) ? file.split("/", 3).join("/") : layerOf(file);
}

export function isInFeature(file: string): boolean {
  return [...groups, ...singleFeatures].includes(layerOf(file));
}

/** The other areas that each area imports. */
export function areaEdges(graph: ImportGraph): Map<string, string[]> {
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
