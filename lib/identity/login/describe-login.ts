import type { Context } from "@/lib/core/context";
import { canPass } from "../accounts/account-rules";
import { findAccount } from "../accounts/find-accounts";
import { whereOpen } from "../registrations/status";
import { loadServices } from "../services/find-services";
import type { Browser } from "../tickets";
import { judgeLogin, loginPaths } from "./policy";
import { readProgress, servicesPassed } from "./progress";
import type { LoginProgress } from "./schema";

/** Where this browser's half-finished login stands. Having passed a step, it may know what its account has. */
export async function describeLogin(ctx: Context, browser: Browser): Promise<LoginProgress | null> {
  const progress = readProgress(ctx, browser);
  const account = progress && (await findAccount(ctx.db.read, progress.content.account));
  if (!account || account.id !== progress.content.accountId) return null;
  const services = await loadServices(ctx.db.read);
  const passed = servicesPassed(progress);
  const verdict = judgeLogin(services, passed);
  const [next] = verdict.status === "continue" ? verdict.next : [];
  const [path = []] = loginPaths(services, passed);
  if (!next || path[0]?.id !== passed[0]) return null;

  const requests = await ctx.db.read.registration.count({
    where: { accountId: account.id, serviceId: next.id, ...whereOpen(ctx) },
  });
  const isEnrolled = account.memberships.some((membership) => canPass(ctx, next, membership));
  return {
    account: account.name,
    path: path.map((service) => service.name),
    next: next.name,
    standing: isEnrolled ? "enrolled" : requests > 0 ? "requested" : "missing",
  };
}
