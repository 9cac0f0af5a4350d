import { audit } from "@/lib/core/audit/audit";
import { labelOf, type SecretSource } from "@/lib/core/configuration/secret-references";
import type { Secrets } from "@/lib/core/configuration/section";
import type { Context } from "@/lib/core/context";
import { writeOrDryRun } from "@/lib/core/database/dry-run";
import { KeysteadError } from "@/lib/core/errors";
import { withLockoutGuard } from "@/lib/identity/accounts/administrators";
import { readYaml } from "./read-yaml";
import type { Applied, Change } from "./schema";
import { sections } from "./sections";

/** Makes the portal agree with a file, all at once or not at all. What the file does not mention stays as it is. */
export async function applyConfiguration(
  ctx: Context,
  file: Buffer,
  source: SecretSource,
  { dryRun }: { dryRun: boolean },
): Promise<Applied> {
  const document = readYaml(file, Object.keys(sections));
  const present = Object.entries(sections).filter(([key]) => (document[key] ?? null) !== null);
  const missing = new Set<string>();
  const secrets: Secrets = {
    valueOf: (reference) => reference && source(reference),
    miss: (reference) => void missing.add(labelOf(reference)),
  };
  const working: string[] = [];
  for (const [key, section] of present)
    working.push(...((await section.check?.(ctx, document[key], secrets)) ?? []));

  return writeOrDryRun(ctx.db, dryRun, async (tx) => {
    const changes: Change[] = [];
    await withLockoutGuard(tx, ctx, async () => {
      for (const [key, section] of present)
        changes.push(...(await section.apply(tx, ctx, document[key], secrets, working)));
    });
    const missingSecrets = [...missing];
    if (!dryRun && missingSecrets.length > 0) {
      throw new KeysteadError(
        "password_required",
        `These secrets need a value: ${missingSecrets.join(", ")}.`,
      );
    }
    if (changes.length > 0) await audit(tx, ctx, "configuration.applied", null, { changes: changes.length });
    return { changes, missingSecrets };
  });
}
