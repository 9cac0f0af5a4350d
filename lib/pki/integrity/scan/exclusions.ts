import { realpathSync } from "node:fs";
import path from "node:path";
import { escapePath, type RawPath, toRawPath } from "@/lib/formats/integrity/escape-path";

/** Takes an escaped path, which for a folder ends in a slash. */
export type Exclusions = (path: string) => boolean;

/** Where a file that may not exist yet lies, and where it leads if it is a link. */
function placesOf(file: string): RawPath[] {
  const real = (name: string): RawPath => toRawPath(realpathSync.native(name, "buffer"));
  const places: RawPath[] = [];
  try {
    places.push(path.join(real(path.dirname(file)), toRawPath(path.basename(file))));
    places.push(real(file));
  } catch {
    // What does not exist cannot be met in the folder.
  }
  return places;
}

/** `patterns` are lines of a .gitignore file. `ownFiles` are the registry and the log. */
export async function exclusionsOf(
  root: RawPath,
  patterns: string[],
  ownFiles: string[],
): Promise<Exclusions> {
  const own = ownFiles
    .flatMap(placesOf)
    .filter((place) => place.startsWith(root))
    .map((place) => escapePath(place.slice(root.length).replaceAll(path.sep, "/")));
  if (patterns.length === 0) return (name) => own.includes(name);
  const { default: ignore } = await import("ignore");
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return (name) => own.includes(name) || rules.ignores(name);
}
