import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { credentialsOf } from "../accounts/account-credentials";
import type { AccountRow } from "../accounts/account-permissions";
import { isBarred } from "../accounts/account-permissions";
import type { LoginService } from "../services/find-services";
import { loadServices } from "../services/find-services";
import type { Browser } from "../tickets";
import { firstSteps, nextSteps } from "./policy";
import { accountOfProgress, readProgress, servicesPassed } from "./progress";

/**
 * The account whose half-finished login in this browser comes to `service` next. The steps passed so far identify the
 * owner only for that next step, and only while the credentials that passed them still exist.
 */
export async function ownerAtNextStep(
  db: Reader,
  ctx: Context,
  browser: Browser,
  service: LoginService,
): Promise<AccountRow | undefined> {
  const progress = readProgress(ctx, browser);
  if (!progress) return undefined;
  const { steps } = progress.content;
  const account = await accountOfProgress(db, progress);
  if (!account || isBarred(account)) return undefined;
  const services = await loadServices(db);
  const held = account.memberships.flatMap(credentialsOf);
  const stand = steps.every(({ keyId, proofId }) => held.some(({ id }) => id === (keyId ?? proofId)));
  const isNext = nextSteps(services, servicesPassed(progress)).some(({ id }) => id === service.id);
  // After a change of policy, a first step can be "next" to steps that no longer count.
  const isFirst = firstSteps(services).some(({ id }) => id === service.id);
  return stand && isNext && !isFirst ? account : undefined;
}
