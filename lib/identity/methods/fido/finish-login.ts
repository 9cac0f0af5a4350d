import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "../../events";
import { type Attempt, recordingFailure } from "../../history/record-login";
import { type LoginOutcome, passStep } from "../../login/pass-step";
import { provedBy } from "../../login/progress";
import { whyNotYet } from "../../registrations/status";
import { type LoginService, loadServices, requireEnabled } from "../../services/find-services";
import { type Browser, readTicket, requireWithin, spendTicket } from "../../tickets";
import { loginChallenge } from "./begin-login";
import {
  type AuthenticatorState,
  checkAuthenticatorData,
  checkClientData,
  checkServiceRules,
} from "./ceremony-checks";
import type { Assertion } from "./schema";
import { type VerifiedKey, verifyKey } from "./verify-key";

function checkOwner(key: VerifiedKey, assertion: Assertion, namedAccount: string | null): void {
  if (namedAccount !== null && namedAccount !== key.nameKey) {
    throw new KeysteadError("sign_in_failed", "This passkey or security key belongs to another account.");
  }
  // WebAuthn Level 3, section 7.2, step 6: the handle may be missing only if the account was named.
  const { userHandle } = assertion.response;
  if (userHandle ? userHandle !== key.userHandle : namedAccount === null) {
    throw new KeysteadError(
      "sign_in_failed",
      "The user handle of this passkey or security key is not that of its account.",
    );
  }
}

function checkService(service: LoginService, serviceIds: string[], namedAccount: string | null): void {
  if (service.fido.requireAccount && namedAccount === null) {
    throw new KeysteadError(
      "account_required",
      `"${service.name}" needs your account's name. Enter it first.`,
    );
  }
  if (!serviceIds.includes(service.id)) {
    throw new KeysteadError(
      "sign_in_failed",
      service.secondFactor
        ? "This passkey or security key is your second step. Start with your first one, such as your password."
        : "This passkey or security key is not the one that this step takes. Use another, or another way to sign in.",
      { cause: `It belongs to "${service.name}", which was not asked for.` },
    );
  }
}

/** A counter must rise, unless the authenticator keeps none (section 6.1.1). */
async function recordUse(
  tx: Transaction,
  ctx: Context,
  key: VerifiedKey,
  state: AuthenticatorState,
): Promise<boolean> {
  const counter = BigInt(state.counter);
  const updated = await tx.execute`
    UPDATE "Credential"
    SET "counter" = ${counter}, "backupEligible" = ${state.backupEligible}, "backedUp" = ${state.backedUp},
        "hasVerified" = ("hasVerified" OR ${state.userVerified}), "lastUsedAt" = ${ctx.clock.now()}
    WHERE "id" = ${key.id} AND ("counter" < ${counter} OR "counter" = 0)`;
  return updated === 1;
}

async function suspectClone(
  tx: Transaction,
  ctx: Context,
  key: VerifiedKey,
  reported: number,
): Promise<KeysteadError> {
  const stored = await tx.credential.findUnique({ where: { id: key.id } });
  if (!stored) return new KeysteadError("key_unknown", "This passkey or security key has just been removed.");
  await emit(tx, ctx, "key.possible_clone", key.account, {
    key: key.name,
    stored: Number(stored.counter),
    reported,
  });
  return new KeysteadError(
    "key_possibly_cloned",
    "The counter of this passkey or security key went backwards, so it may have been copied. Tell an administrator.",
  );
}

async function passWithKey(
  ctx: Context,
  browser: Browser,
  assertion: Assertion,
  attempt: Attempt,
): Promise<LoginOutcome> {
  const challenge = checkClientData(ctx.config, assertion.response.clientDataJSON, "webauthn.get");
  const ticket = readTicket(ctx, browser, loginChallenge, challenge);
  const state = checkAuthenticatorData(
    ctx.config,
    Buffer.from(assertion.response.authenticatorData, "base64url"),
  );
  const key = await verifyKey(ctx, assertion, challenge);

  const services = await loadServices(ctx.db.read);
  const own = services.find(({ id }) => id === key.serviceId);
  Object.assign(attempt, { account: key.account, service: own?.name });
  const service = requireEnabled(own);
  checkOwner(key, assertion, ticket.content.nameKey);
  checkService(service, ticket.content.serviceIds, ticket.content.nameKey);
  requireWithin(ctx, ticket, service.fido.timeout * SECOND);
  checkServiceRules(service.fido, state);

  // A refusal is returned rather than thrown, so that the spent challenge and the audit row are kept.
  const outcome = await ctx.db.write(async (tx) => {
    await spendTicket(tx, ticket);
    if (key.registrationId !== null) return whyNotYet(tx, ctx, key.registrationId);
    if (!(await recordUse(tx, ctx, key, state))) return suspectClone(tx, ctx, key, state.counter);
    const step = { serviceId: service.id, membershipId: key.membershipId, keyId: key.id, ...provedBy(state) };
    return passStep(tx, ctx, browser, services, { accountId: key.accountId, account: key.account, step });
  });
  if (outcome instanceof KeysteadError) throw outcome;
  return outcome;
}

export function finishLogin(ctx: Context, browser: Browser, assertion: Assertion): Promise<LoginOutcome> {
  return recordingFailure(ctx, browser, (attempt) => passWithKey(ctx, browser, assertion, attempt));
}
