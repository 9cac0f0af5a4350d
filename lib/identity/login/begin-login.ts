import type {
  PublicKeyCredentialDescriptorJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from "@simplewebauthn/server";
import { SECOND } from "@/lib/core/clock";
import { type Context, requireSession } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { type LoginService, loadServices, pickService, requireEnabled } from "../services/find-services";
import { type Browser, issueTicket, type TicketKind } from "../tickets";
import { decoyKeys, type ListedKey } from "./decoys";
import { firstSteps, nextSteps } from "./policy";
import { readProgress, servicesPassed } from "./progress";
import type { LoginStart } from "./schema";

export const loginChallenge: TicketKind<{ serviceIds: string[]; nameKey: string | null }> = {
  purpose: "login",
};

/** Strangers can file requests under any name, so only the newest few are listed. */
const MOST_REQUESTS_LISTED = 3;

export function toDescriptor({ credentialId, transports }: ListedKey): PublicKeyCredentialDescriptorJSON {
  const ways = JSON.parse(transports);
  return { type: "public-key", id: credentialId, ...(ways.length > 0 && { transports: ways }) };
}

/** Keys that await approval are listed too, so that their owners can be told what they are waiting for. */
async function keysToOffer(ctx: Context, service: LoginService, key: string): Promise<ListedKey[]> {
  const { credential } = ctx.db.read;
  const select = { credentialId: true, transports: true };
  const enrolled = await credential.findMany({
    where: { membership: { serviceId: service.id, account: { nameKey: key } } },
    orderBy: { id: "asc" },
    select,
  });
  const requested = await credential.findMany({
    where: { registration: { serviceId: service.id, nameKey: key } },
    orderBy: { id: "desc" },
    take: MOST_REQUESTS_LISTED,
    select,
  });
  // Made in any case, so that the time taken says nothing either.
  const decoys = await decoyKeys(ctx, service, key);
  return [...(enrolled.length > 0 ? enrolled : decoys), ...requested];
}

interface Step {
  candidates: LoginService[];
  account: string | null | undefined;
}

/** The same service as before, if possible: another might bring other roles. */
async function stepToRepeat(ctx: Context, first: LoginService[]): Promise<Step> {
  const session = requireSession(ctx);
  const passed = await ctx.db.read.membership.findMany({
    where: { steps: { some: { sessionId: session.id } } },
  });
  const same = first.filter((service) => passed.some(({ serviceId }) => serviceId === service.id));
  return { candidates: same.length > 0 ? same : first, account: session.account };
}

async function chooseStep(ctx: Context, browser: Browser, start: LoginStart): Promise<Step> {
  const services = await loadServices(ctx.db.read);
  const first = firstSteps(services);
  if (start.reauthenticate) return stepToRepeat(ctx, first);

  const progress = start.restart ? undefined : readProgress(ctx, browser);
  const next = progress ? nextSteps(services, servicesPassed(progress)) : [];
  const account = progress?.content.account;
  if (!start.service)
    return next.length > 0 ? { candidates: next, account } : { candidates: first, account: start.account };

  const service = requireEnabled(pickService(services, start.service));
  if (next.includes(service)) return { candidates: [service], account };
  if (first.includes(service)) return { candidates: [service], account: start.account };
  throw new KeysteadError("service_not_offered", `A login cannot start with "${service.name}".`);
}

export async function beginLogin(
  ctx: Context,
  browser: Browser,
  start: LoginStart,
): Promise<PublicKeyCredentialRequestOptionsJSON> {
  const step = await chooseStep(ctx, browser, start);
  const key = step.account ? nameKey(step.account) : null;
  const services = step.candidates.filter((service) => key !== null || !service.fido.requireAccount);
  if (services.length === 0)
    throw fieldError("account", "Enter the name of your account.", "account_required");

  const keys: ListedKey[] = [];
  if (key !== null) for (const service of services) keys.push(...(await keysToOffer(ctx, service, key)));

  // Where services differ, "preferred" serves them all. Each key is then held to its own service's setting.
  const [verification, ...others] = new Set(services.map((service) => service.fido.userVerification));
  const serviceIds = services.map((service) => service.id);
  return {
    rpId: ctx.config.rpId,
    challenge: issueTicket(ctx, browser, loginChallenge, { serviceIds, nameKey: key }),
    timeout: Math.max(...services.map((service) => service.fido.timeout)) * SECOND,
    userVerification: others.length === 0 ? verification : "preferred",
    allowCredentials: keys.map(toDescriptor),
  };
}
