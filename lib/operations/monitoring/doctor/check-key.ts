import { statSync } from "node:fs";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { keyFileOf } from "@/lib/core/master-key/key-files";
import { RETIRING_KEY } from "@/lib/core/master-key/load-sealer";
import { everySealedValue } from "@/lib/core/master-key/sealed-values";
import { readStoredValue } from "@/lib/core/settings/stored-values";
import { type Finding, findingsOf } from "./finding";

const { ok, warning, bad } = findingsOf("key");

async function openEverything({ db, sealer }: Context): Promise<Finding> {
  const broken: string[] = [];
  let count = 0;
  for await (const { place, sealed } of everySealedValue(db.read)) {
    count++;
    try {
      sealer.open(place, sealed);
    } catch {
      broken.push(place);
    }
  }
  return broken.length === 0
    ? ok(`The master key ${sealer.keyId} opens all that is sealed: ${counted(count, "value")}.`)
    : bad(
        `${counted(broken.length, "sealed value does", "sealed values do")} not open, such as ${broken[0]}. Enter the secret again, or restore a backup.`,
      );
}

export async function checkKey(ctx: Context): Promise<Finding[]> {
  const findings = [await openEverything(ctx)];
  const file = keyFileOf(ctx.config);
  if (!ctx.config.masterKey && process.platform !== "win32" && statSync(file).mode & 0o077)
    findings.push(bad(`Others than its owner have access to the master key. Run: chmod 600 ${file}`));
  if (await readStoredValue(ctx.db.read, RETIRING_KEY))
    findings.push(warning("A rotation is unfinished. Run `keystead master-key rotate`."));
  return findings;
}
