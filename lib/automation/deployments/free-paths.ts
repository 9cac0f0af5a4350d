import type { Reader } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { collide } from "./path-rules";
import type { Settings } from "./schema";

const pathFields = ["path", "keyPath"] as const;

/** Two writers of one file would overwrite each other, and the copy that a failure goes back to. */
export async function requireFreePaths(
  db: Reader,
  { id, hostId, settings }: { id: string; hostId: string; settings: Settings },
): Promise<void> {
  if (collide(settings.path, settings.keyPath))
    throw fieldError(
      "keyPath",
      "Choose another file, or leave this empty to have key and certificate in one.",
    );
  const others = await db.deployment.findMany({
    where: { hostId, bundleId: null, id: { not: id } },
    select: { name: true, settings: true },
  });
  for (const field of pathFields) {
    if (/\/\.{0,2}$/.test(settings[field])) throw fieldError(field, "This is a folder. Add the file's name.");
    const rival = others.find((other) => {
      const theirs: Settings = JSON.parse(other.settings);
      return pathFields.some((each) => collide(theirs[each], settings[field]));
    });
    if (rival)
      throw fieldError(field, `The deployment "${rival.name}" already writes this file on that host.`);
  }
}
