import type { Alert } from "@/lib/core/alerts";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { holds } from "@/lib/core/permissions/permission-set";

export async function authorityAlerts(ctx: Context): Promise<Alert[]> {
  if (!holds(ctx.actor.rules, "pki:authorities:view")) return [];
  const now = ctx.clock.now();
  const rows = await ctx.db.read.authority.findMany({
    include: { crl: { select: { nextUpdate: true } }, certificate: { select: { notAfter: true } } },
  });
  return rows.flatMap(({ name, request, sealedKey, crl, certificate }) => {
    const href = `/authorities/${encodeURIComponent(name)}`;
    const ending = (code: string, what: string, end: Date, warnDays: number, detail: string): Alert[] => {
      if (end > after(now, warnDays * DAY)) return [];
      const title = `${what} ${end < now ? "has expired" : `expires on ${end.toISOString().slice(0, 10)}`}`;
      return [{ code, level: end < now ? "problem" : "task", title, detail, href }];
    };
    const waiting: Alert = {
      code: "authority_waiting",
      level: "task",
      title: `${name} waits for a signature`,
      detail: "Have its request signed, and upload the reply.",
      href,
    };
    const [renew, upload] = [
      "Renew the authority. Its certificates cannot be valid for longer than it is.",
      "Sign a new CRL, and upload it.",
    ];
    return [
      ...(request ? [waiting] : []),
      ...(certificate
        ? ending("authority_expiring", `The authority ${name}`, certificate.notAfter, 180, renew)
        : []),
      ...(crl && !sealedKey ? ending("crl_lapsing", `The CRL of ${name}`, crl.nextUpdate, 30, upload) : []),
    ];
  });
}
