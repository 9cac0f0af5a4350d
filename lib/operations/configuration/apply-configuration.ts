import type { Change } from "@/lib/core/configuration/schema";
import { labelOf, type SecretSource } from "@/lib/core/configuration/secret-references";
import type { Secrets } from "@/lib/core/configuration/section";
import { sectionsInOrder } from "@/lib/core/configuration/section";
import type { Context } from "@/lib/core/context";
import { writeOrDryRun } from "@/lib/core/database/dry-run";
import { KeysteadError } from "@/lib/core/errors";
import { withLockoutGuard } from "@/lib/identity";
import { emit } from "./events";
import { readYaml } from "./read-yaml";
import type { Applied } from "./schema";

/** Makes the portal agree with a file, all at once or not at all. What the file does not mention stays as it is. */
export async function applyConfiguration(
  ctx: Context,
  file: Buffer,
  source: SecretSource,
  { dryRun }: { dryRun: boolean },
): Promise<Applied> {
  const sections = sectionsInOrder(ctx);
  const document = readYaml(
    file,
    sections.map(({ key }) => key),
  );
  const present = sections.filter(({ key }) => (document[key] ?? null) !== null);
  const missing = new Set<string>();
  const secrets: Secrets = {
    valueOf: (reference) => reference && source(reference),
    miss: (reference) => void missing.add(labelOf(reference)),
  };
  const working: string[] = [];
  for (const section of present)
    working.push(...((await section.check?.(ctx, document[section.key], secrets)) ?? []));

  return writeOrDryRun(ctx.db, dryRun, async (tx) => {
    const changes: Change[] = [];
    await withLockoutGuard(tx, ctx, async () => {
      for (const section of present)
        changes.push(...(await section.apply(tx, ctx, document[section.key], secrets, working)));
    });
    const missingSecrets = [...missing];
    if (!dryRun && missingSecrets.length > 0) {
      throw new KeysteadError(
        "password_required",
        `These secrets need a value: ${missingSecrets.join(", ")}.`,
      );
    }
    if (changes.length > 0) await emit(tx, ctx, "configuration.applied", null, { changes: changes.length });
    return { changes, missingSecrets };
  });
}
