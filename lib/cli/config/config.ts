import { existsSync } from "node:fs";
import path from "node:path";
import type { Change } from "@/lib/core/configuration/schema";
import type { SecretSource } from "@/lib/core/configuration/secret-references";
import { counted } from "@/lib/core/counted";
import { parseInput } from "@/lib/core/parse-input";
import { decodeText } from "@/lib/formats/text/decode-text";
import { applyConfiguration, exportConfiguration, importFile } from "@/lib/operations/configuration";
import { importOptionsSchema } from "@/lib/operations/configuration/schema";
import { onTheHost } from "../on-the-host";
import { readInput, writeOutput } from "../terminal/files";
import { note, printJson, printLines } from "../terminal/print";

interface Flags {
  dryRun?: boolean;
  json?: boolean;
}

function printChanges(changes: Change[], isDryRun: boolean): void {
  printLines(
    changes.map(({ action, kind, name, details }) =>
      [`${action} ${kind} "${name}"`, details.join("; ")].filter(Boolean).join(": "),
    ),
  );
  const count = counted(changes.length, "change");
  note(changes.length === 0 ? "Nothing to change." : isDryRun ? `${count} would be made.` : `${count} made.`);
}

/** A path starts at the configuration file's own folder. */
function secretsBeside(file: string): SecretSource {
  return (reference) => {
    if ("env" in reference) return process.env[reference.env] || undefined;
    const place = path.resolve(path.dirname(file), reference.file);
    return existsSync(place) ? decodeText(readInput(place)).replace(/\r?\n$/, "") : undefined;
  };
}

export async function exportTo(file: string): Promise<void> {
  await writeOutput(file, await onTheHost(exportConfiguration));
}

export async function apply(file: string, { dryRun = false, json }: Flags): Promise<void> {
  const content = readInput(file);
  const applied = await onTheHost((ctx) => applyConfiguration(ctx, content, secretsBeside(file), { dryRun }));
  if (json) return printJson(applied);
  printChanges(applied.changes, dryRun);
  for (const secret of applied.missingSecrets) note(`Warning: the secret ${secret} needs a value.`);
}

export async function importFrom(file: string, flags: Flags): Promise<void> {
  const options = parseInput(importOptionsSchema, flags);
  const content = readInput(file);
  const report = await onTheHost((ctx) => importFile(ctx, content, options));
  if (flags.json) return printJson(report);
  printChanges(report.changes, options.dryRun);
  printLines(report.invitations.map(({ account, link }) => `invite "${account}": ${link}`));
  for (const what of report.ignored) note(`Ignored: ${what}`);
}
