import type { Context } from "@/lib/core/context";
import { isOpen, whyNotYet } from "../registrations/status";
import { loadServices } from "../services/find-services";
import { canPass } from "../sign-in/sign-in-status";
import type { Browser } from "../tickets";
import { judgeLogin, loginPaths } from "./policy";
import { accountOfProgress, readProgress, servicesPassed } from "./progress";
import type { LoginProgress } from "./schema";

/** Where this browser's half-finished login stands. Having passed a step, it may know what its account has. */
export async function describeLogin(ctx: Context, browser: Browser): Promise<LoginProgress | null> {
  const progress = readProgress(ctx, browser);
  const account = progress && (await accountOfProgress(ctx.db.read, progress));
  if (!account) return null;
  const services = await loadServices(ctx.db.read);
  const passed = servicesPassed(progress);
  const verdict = judgeLogin(services, passed);
  const [next] = verdict.status === "continue" ? verdict.next : [];
  const [path = []] = loginPaths(services, passed);
  if (!next || path[0]?.id !== passed[0]) return null;

  const requests = await ctx.db.read.registration.findMany({
    where: { accountId: account.id, serviceId: next.id },
    orderBy: { id: "desc" },
  });
  const [last] = requests;
  const isEnrolled = account.memberships.some((membership) => canPass(ctx, next, membership));
  return {
    account: account.name,
    path: path.map((service) => service.name),
    next: next.name,
    standing: isEnrolled ? "enrolled" : requests.some((row) => isOpen(ctx, row)) ? "requested" : "missing",
    invited:
      (await ctx.db.read.invitation.count({
        where: { accountId: account.id, serviceId: next.id, expiresAt: { gt: ctx.clock.now() } },
      })) > 0,
    rejection: last?.status === "rejected" ? (await whyNotYet(ctx.db.read, ctx, last.id)).message : null,
  };
}
