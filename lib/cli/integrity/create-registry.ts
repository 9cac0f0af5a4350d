import { KeysteadError } from "@/lib/core/errors";
import { writeRegistry } from "@/lib/formats/integrity/registry";
import { describeFinding, startHashThreads } from "@/lib/pki/integrity/standalone";
import { requireDistinctFiles } from "../terminal/distinct-files";
import { writeOutput } from "../terminal/files";
import { openKeyFile } from "../terminal/key-file";
import { note, printJson } from "../terminal/print";
import { type WriteLog, withLog } from "./log";
import { type ScanFlags, scan } from "./scan";

export interface CreateRegistryFlags extends ScanFlags {
  key: string;
  password?: string;
}

async function record(flags: CreateRegistryFlags, log: WriteLog): Promise<void> {
  const key = await openKeyFile(flags.key, { flag: "--password", value: flags.password });
  const head = { algorithm: flags.hash ?? "SHA-256", exclusions: flags.exclude ?? [], createdAt: new Date() };
  const { states, unreadable } = await scan(flags, head, startHashThreads(flags.threads));
  if (unreadable.size > 0) {
    const lines = [...unreadable].map(([path, reason]) =>
      describeFinding({ kind: "unreadable", path, reason }),
    );
    log(lines);
    for (const line of lines) note(line);
    throw new KeysteadError(
      "file_inaccessible",
      "No registry was written, since not everything can be read. Run as another user, or add --exclude.",
    );
  }
  await writeOutput(flags.registry, writeRegistry({ ...head, states }, key));
  const summary = `Wrote ${flags.registry}. Files: ${states.size}.`;
  log([...[...states.keys()].sort().map((path) => `recorded ${path} ${states.get(path)}`), summary]);
  if (flags.json) printJson({ registry: flags.registry, ...head, files: states.size });
  else note(summary);
}

export function createRegistry(flags: CreateRegistryFlags): Promise<void> {
  requireDistinctFiles({ "-k": flags.key, "-r": flags.registry, "-l": flags.log });
  return withLog(flags.log, `Recording ${flags.path}.`, (log) => record(flags, log));
}
