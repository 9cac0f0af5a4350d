import { areaEdges, areaOf, depthOf, type Import, type ImportGraph, isInFeature } from "./source-map";

/** The packages that `lib` may bring into a browser. */
const purePackages = ["zod"];

/** A feature's public files, beside its schemas: for the server, for the pages too, and for commands without a database. */
const surfaces = ["index.ts", "shared.ts", "standalone.ts"];

const FEATURE_LIST = "lib/features.ts";
const AUDIT = "lib/core/audit/audit.ts";
const EMITTER = "lib/core/events/emitter.ts";

function isPublic(target: string): boolean {
  return surfaces.includes(target.slice(areaOf(target).length + 1)) || target.endsWith("/schema.ts");
}

/** Why `file` may not import `target`. */
function objectionTo(file: string, { target, typeOnly }: Import): string | undefined {
  if (depthOf(target) < depthOf(file)) return "is in a higher layer";
  if (target === `${areaOf(target)}/feature.ts`)
    return file === FEATURE_LIST ? undefined : `only ${FEATURE_LIST} may import`;
  if (target === AUDIT && file !== EMITTER) return "only an event may reach. Call the feature's `emit`";
  if (target === EMITTER && !typeOnly && isInFeature(file) && file !== `${areaOf(file)}/events.ts`)
    return "only a feature's events.ts may use. Add the event to that list";
  if (areaOf(file) === areaOf(target)) return undefined;
  if (target.endsWith("/events.ts")) return "lists the events of another feature";
  return isInFeature(target) && !isPublic(target)
    ? `is private. Export it from ${areaOf(target)}/index.ts`
    : undefined;
}

function forbiddenImports(graph: ImportGraph): string[] {
  return [...graph].flatMap(([file, imports]) =>
    imports.flatMap((imported) => {
      const objection = graph.has(imported.target) && objectionTo(file, imported);
      return objection ? [`${file} imports ${imported.target}, which ${objection}.`] : [];
    }),
  );
}

function unlistedFeatures(graph: ImportGraph): string[] {
  const listed = graph.get(FEATURE_LIST)?.map(({ target }) => target) ?? [];
  return [...new Set([...graph.keys()].filter(isInFeature).map(areaOf))]
    .filter((area) => !listed.includes(`${area}/feature.ts`))
    .map((area) => `${FEATURE_LIST} does not list ${area}/feature.ts.`);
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

/** Importing an `index.ts` loads its whole feature, which would make a command such as `workflow run` start slowly. */
function portalCodeInStandalones(graph: ImportGraph): string[] {
  return [...graph.keys()]
    .filter((file) => file.endsWith("/standalone.ts"))
    .flatMap((entry) => {
      const reached = new Set([entry]);
      for (const file of reached) for (const target of runtimeTargets(graph, file)) reached.add(target);
      return reached.has(EMITTER) ? [`${entry} reaches code that needs the portal's database.`] : [];
    });
}

export function brokenImportRules(graph: ImportGraph): string[] {
  const fileEdges = new Map([...graph].map(([file, imports]) => [file, imports.map(({ target }) => target)]));
  return [
    ...[...graph.keys()]
      .filter((file) => depthOf(file) < 0)
      .map((file) => `${file} is in no layer of the map.`),
    ...unlistedFeatures(graph),
    ...forbiddenImports(graph),
    ...cyclesIn(areaEdges(graph)),
    ...cyclesIn(fileEdges),
    ...serverCodeInPages(graph),
    ...portalCodeInStandalones(graph),
  ];
}
