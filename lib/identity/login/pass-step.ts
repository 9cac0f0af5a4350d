import { anonymousActor, type Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { emit } from "../events";
import { recordSuccess } from "../history/record-login";
import type { LoginService } from "../services/find-services";
import { openSession } from "../sessions/open-session";
import { type Browser, issueTicket, spendTicket } from "../tickets";
import { firstSteps, judgeLogin, nextSteps } from "./policy";
import { type PassedStep, type Progress, progressTicket, readProgress, servicesPassed } from "./progress";

export type LoginOutcome =
  | { status: "signed-in"; sessionToken: string }
  | { status: "continue"; services: string[]; progress: string };

/** One row for each credential of an account, with one of the roles of its membership. */
type AccountState = { disabled: boolean; blocked: boolean; id: string; roleId: string | null }[];

function readAccountState(tx: Transaction, accountId: string): Promise<AccountState> {
  // Hand-written, since every login runs it.
  return tx.query<AccountState[number]>`
    SELECT a."disabled", a."blocked", COALESCE(c."id", p."id") AS "id",
           (SELECT MIN("roleId") FROM "MembershipRole" WHERE "membershipId" = m."id") AS "roleId"
    FROM "Account" a
    JOIN "Membership" m ON m."accountId" = a."id"
    LEFT JOIN "Credential" c ON c."membershipId" = m."id"
    LEFT JOIN "Proof" p ON p."membershipId" = m."id"
    WHERE a."id" = ${accountId}`;
}

async function refuse(
  tx: Transaction,
  ctx: Context,
  account: string,
  reason: string,
): Promise<KeysteadError> {
  await emit(tx, ctx, "login.refused", account, { reason });
  const message = "This account cannot sign in this way. Ask an administrator.";
  return new KeysteadError("account_refused", message, { cause: reason });
}

/** The steps that this browser has already passed and that `step` continues; none if it starts a login. */
async function takeEarlierSteps(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  services: LoginService[],
  accountId: string,
  step: PassedStep,
): Promise<PassedStep[] | KeysteadError> {
  const isThis = (service: LoginService): boolean => service.id === step.serviceId;
  if (firstSteps(services).some(isThis)) return [];
  const progress = readProgress(ctx, browser);
  const isNext = progress && nextSteps(services, servicesPassed(progress)).some(isThis);
  if (!isNext || progress.content.accountId !== accountId) {
    const cause = isNext ? `The earlier step was passed by "${progress.content.account}".` : undefined;
    const message = "This is not the next step of your login. Start again.";
    return new KeysteadError("service_not_offered", message, { cause });
  }
  await spendTicket(tx, progress);
  return progress.content.steps;
}

/** Counts a proven step towards a login, and opens the session if that completes it. A refusal is returned. */
export async function passStep(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  services: LoginService[],
  { accountId, account, step }: Omit<Progress, "steps"> & { step: PassedStep },
): Promise<LoginOutcome | KeysteadError> {
  const earlier = await takeEarlierSteps(tx, ctx, browser, services, accountId, step);
  if (earlier instanceof KeysteadError) return earlier;
  const steps = [...earlier, step];

  const state = await readAccountState(tx, accountId);
  const rowOf = ({ keyId, proofId }: PassedStep): AccountState[number] | undefined =>
    state.find((row) => row.id === (keyId ?? proofId));
  if (state[0]?.blocked) return refuse(tx, ctx, account, "The name is on the blocklist.");
  if (state[0]?.disabled) return refuse(tx, ctx, account, "The account is disabled.");
  if (!steps.every(rowOf)) return refuse(tx, ctx, account, "The credential of a step has been removed.");

  const verdict = judgeLogin(
    services,
    steps.map(({ serviceId }) => serviceId),
  );
  if (verdict.status === "continue") {
    const progress = issueTicket(ctx, browser, progressTicket, { accountId, account, steps });
    return { status: "continue", services: verdict.next.map((service) => service.name), progress };
  }

  const counted = steps.map((passed) => ({
    ...passed,
    givesRoles: verdict.steps.some((service) => service.id === passed.serviceId && !service.secondFactor),
  }));
  if (!counted.some((passed) => passed.givesRoles && rowOf(passed)?.roleId)) {
    return refuse(tx, ctx, account, "The account has no role in this service.");
  }

  const sessionToken = await openSession(tx, ctx, browser, accountId, counted);
  const signedIn: Context = {
    ...ctx,
    actor: { ...anonymousActor(ctx.actor.address), source: "account", name: account },
  };
  const names = verdict.steps.map((service) => service.name);
  await emit(tx, signedIn, "login.succeeded", account, { services: names });
  await recordSuccess(tx, ctx, browser, account, names);
  return { status: "signed-in", sessionToken };
}
