import type {
  PublicKeyCredentialDescriptorJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from "@simplewebauthn/server";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { fieldError } from "@/lib/core/errors";
import { nameKey } from "@/lib/core/text";
import { chooseStep } from "../../login/choose-step";
import type { LoginStart } from "../../login/schema";
import { isOpen } from "../../registrations/status";
import type { LoginService } from "../../services/find-services";
import { type Browser, issueTicket, type TicketKind } from "../../tickets";
import { decoyKeys, type ListedKey } from "./decoy-credentials";

export const loginChallenge: TicketKind<{ serviceIds: string[]; nameKey: string | null }> = {
  purpose: "login",
};

/** Strangers can file requests under any name, so only the newest few are listed. */
const MAX_REQUESTS_LISTED = 3;

export function toDescriptor({ credentialId, transports }: ListedKey): PublicKeyCredentialDescriptorJSON {
  const listed = JSON.parse(transports);
  return { type: "public-key", id: credentialId, ...(listed.length > 0 && { transports: listed }) };
}

/** Keys that await approval are listed too, so that their owners can be told what they are waiting for. */
async function keysToOffer(ctx: Context, service: LoginService, key: string): Promise<ListedKey[]> {
  const { credential } = ctx.db.read;
  const select = { id: true, credentialId: true, transports: true };
  const enrolled = await credential.findMany({
    where: { membership: { serviceId: service.id, account: { nameKey: key } } },
    orderBy: { id: "asc" },
    select,
  });
  const requested = await credential.findMany({
    where: { registration: { serviceId: service.id, nameKey: key } },
    orderBy: { id: "desc" },
    take: MAX_REQUESTS_LISTED,
    select: { ...select, registration: true },
  });
  // An authenticator that holds a rejected key and its successor might keep choosing the first.
  const isLatest = (id: string): boolean => [...enrolled, ...requested].every((other) => other.id <= id);
  const current = requested.filter(
    ({ id, registration }) => isLatest(id) || (registration && isOpen(ctx, registration)),
  );
  // Made in any case, so that the time taken says nothing either.
  const decoys = await decoyKeys(ctx, service, key);
  return [...(enrolled.length > 0 ? enrolled : decoys), ...current];
}

export async function beginLogin(
  ctx: Context,
  browser: Browser,
  start: LoginStart,
): Promise<PublicKeyCredentialRequestOptionsJSON> {
  const step = await chooseStep(ctx, browser, ["fido"], start);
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
