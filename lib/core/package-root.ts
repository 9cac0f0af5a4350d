import { existsSync } from "node:fs";
import path from "node:path";

/** The folder that holds the shipped migrations and pages, whether this runs from `lib` or from `dist`. */
export function packageRoot(): string {
  let folder = import.meta.dirname;
  while (!existsSync(path.join(folder, "package.json")) && folder !== path.dirname(folder)) {
    folder = path.dirname(folder);
  }
  return folder;
}
