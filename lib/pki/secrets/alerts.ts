import type { Alert } from "@/lib/core/alerts";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { holds } from "@/lib/core/permissions/permission-set";
import { staleRecipients } from "./store/find-secrets";

export async function secretAlerts(ctx: Context): Promise<Alert[]> {
  if (!holds(ctx.actor.rules, "pki:secrets:view")) return [];
  const count = await ctx.db.read.secret.count({
    where: { recipientSha256: { in: await staleRecipients(ctx) } },
  });
  if (count === 0) return [];
  return [
    {
      code: "secrets_stale",
      level: "task",
      title: `${counted(count, "secret")} to encrypt again`,
      detail:
        "The recipient has a new key, or its certificate is expiring, revoked or no longer in the inventory.",
      count,
      href: "/secrets?state=stale",
    },
  ];
}
