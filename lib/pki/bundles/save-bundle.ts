import type { Context } from "@/lib/core/context";
import { requirePermission } from "@/lib/core/permissions/guards";
import { searchText } from "@/lib/core/text";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import { certificateOf, chainOf, requireAuthority } from "@/lib/pki/authorities";
import { getBundle } from "./find-bundles";
import type { NewKeyPair } from "./issue-keys";
import { checkPlan, requireKeyForTls } from "./plan";
import type { Passwords, Plan, SavedBundle } from "./schema";

export async function checkInput(ctx: Context, plan: Plan, passwords: Passwords): Promise<void> {
  requirePermission(ctx, "pki:authorities:issue");
  checkPlan(plan, passwords);
  for (const field of ["authority", "clientAuthority"] as const) {
    const name = plan[field];
    if (!name) continue;
    const authority = await requireAuthority(ctx.db.read, name);
    certificateOf(authority);
    for (const { spki } of chainOf(authority)) requireKeyForTls(field, describePublicKey(spki));
  }
}

export function columnsOf(
  ctx: Context,
  name: string,
  plan: Plan,
): { plan: string; updatedAt: Date; search: string } {
  const search = searchText(name, plan.product, ...plan.hosts.map((host) => host.name));
  return { plan: JSON.stringify(plan), updatedAt: ctx.clock.now(), search };
}

export async function toSavedBundle(
  ctx: Context,
  name: string,
  pairs: NewKeyPair[],
  more: string[] = [],
): Promise<SavedBundle> {
  return {
    ...(await getBundle(ctx, name)),
    notices: [...new Set(pairs.flatMap(({ signed }) => signed?.notices ?? [])), ...more],
  };
}
