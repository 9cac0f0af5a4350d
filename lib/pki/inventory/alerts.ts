import type { Alert } from "@/lib/core/alerts";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { holds } from "@/lib/core/permissions/permission-set";
import { matching } from "./find-certificates";

const periods = [
  { code: "certificates_expired", expires: "past", level: "problem", state: "expired" },
  { code: "certificates_expiring", expires: "30", level: "task", state: "will expire within 30 days" },
] as const;

/** Only key pairs count: a copy of a public truststore always holds some expired root. */
export async function inventoryAlerts(ctx: Context): Promise<Alert[]> {
  if (!holds(ctx.actor.rules, "pki:keystores:view")) return [];
  const items: Alert[] = [];
  for (const { code, expires, level, state } of periods) {
    const count = await ctx.db.read.certificate.count({
      where: matching(ctx, { role: "own", expires }),
    });
    const title = `${counted(count, "certificate")} ${state}`;
    const detail = "Renew each key pair, or delete those that are no longer in use.";
    if (count > 0)
      items.push({ code, level, title, detail, count, href: `/certificates?role=own&expires=${expires}` });
  }
  return items;
}
