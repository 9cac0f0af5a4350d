import { type Context, requireSession } from "@/lib/core/context";
import { KeysteadError } from "@/lib/core/errors";
import type { ServiceType } from "../methods/service-types";
import {
  isSetUp,
  type LoginService,
  loadServices,
  pickService,
  requireEnabled,
} from "../services/find-services";
import type { Browser } from "../tickets";
import { firstSteps, nextSteps } from "./policy";
import { accountOfProgress, readProgress, servicesPassed } from "./progress";
import type { LoginStart } from "./schema";

export interface Step {
  candidates: [LoginService, ...LoginService[]];
  /** Whose login it is, as far as that is known. */
  account: string | null | undefined;
}

function stepAmong([first, ...others]: LoginService[], account: Step["account"]): Step {
  if (first) return { candidates: [first, ...others], account };
  throw new KeysteadError("service_not_offered", "This way to sign in is not offered here.");
}

/** The same service as before, if possible: another might bring other roles. */
async function stepToRepeat(ctx: Context, first: LoginService[]): Promise<Step> {
  const session = requireSession(ctx);
  const passed = await ctx.db.read.membership.findMany({
    where: { steps: { some: { sessionId: session.id } } },
  });
  const same = first.filter((service) => passed.some(({ serviceId }) => serviceId === service.id));
  return stepAmong(same.length > 0 ? same : first, session.account);
}

/** The services, of these types, that a request can mean: the next step of this browser's login, or a first one. */
export async function chooseStep(
  ctx: Context,
  browser: Browser,
  types: ServiceType[],
  start: LoginStart,
): Promise<Step> {
  const services = await loadServices(ctx.db.read);
  const named = start.service && requireEnabled(pickService(services, start.service));
  const isMeant = (service: LoginService): boolean =>
    types.includes(service.type) && (named ? service === named : isSetUp(service));
  const first = firstSteps(services).filter(isMeant);
  if (start.reauthenticate) return stepToRepeat(ctx, first);

  const progress = start.restart ? undefined : readProgress(ctx, browser);
  const next = progress ? nextSteps(services, servicesPassed(progress)).filter(isMeant) : [];
  if (progress && next.length > 0)
    return stepAmong(
      next,
      (await accountOfProgress(ctx.db.read, progress))?.name ?? progress.content.account,
    );
  if (!named || first.length > 0) return stepAmong(first, start.account);
  throw new KeysteadError(
    "service_not_offered",
    `You cannot start signing in with "${named.name}" in this way.`,
  );
}
