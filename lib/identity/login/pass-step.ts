import { audit } from "@/lib/core/audit/audit";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import type { LoginService } from "../services/find-services";
import { openSession } from "../sessions/open-session";
import { type Browser, issueTicket, spendTicket } from "../tickets";
import { firstSteps, judgeLogin, nextSteps } from "./policy";
import { type PassedStep, type Progress, progressTicket, readProgress, servicesPassed } from "./progress";

export type LoginOutcome =
  | { status: "signed-in"; sessionToken: string }
  | { status: "continue"; services: string[]; progress: string };

/** One row for each key of an enabled account, with one of the roles of the key's membership. */
type Standing = { keyId: string; roleId: string | null }[];

function readStanding(tx: Transaction, accountId: string): Promise<Standing> {
  // Hand-written, since every login runs it.
  return tx.query<Standing[number]>`
    SELECT c."id" AS "keyId",
           (SELECT MIN("roleId") FROM "MembershipRole" WHERE "membershipId" = m."id") AS "roleId"
    FROM "Account" a
    JOIN "Membership" m ON m."accountId" = a."id"
    JOIN "Credential" c ON c."membershipId" = m."id"
    WHERE a."id" = ${accountId} AND NOT a."disabled"`;
}

async function refuse(
  tx: Transaction,
  ctx: Context,
  account: string,
  reason: string,
): Promise<KeysteadError> {
  await audit(tx, ctx, "login.refused", account, { reason });
  return new KeysteadError("account_refused", `Your key is valid, but ${reason}. Ask an administrator.`);
}

/** The steps that this browser has already passed and that `step` continues; none if it starts a login. */
async function takeEarlierSteps(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  services: LoginService[],
  accountId: string,
  step: PassedStep,
): Promise<PassedStep[] | undefined> {
  const isThis = (service: LoginService): boolean => service.id === step.serviceId;
  if (firstSteps(services).some(isThis)) return [];
  const progress = readProgress(ctx, browser);
  if (progress?.content.accountId !== accountId) return undefined;
  if (!nextSteps(services, servicesPassed(progress)).some(isThis)) return undefined;
  await spendTicket(tx, progress);
  return progress.content.steps;
}

/** Counts a proven key towards a login, and opens the session if that completes it. A refusal is returned. */
export async function passStep(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  services: LoginService[],
  { accountId, account, step }: Omit<Progress, "steps"> & { step: PassedStep },
): Promise<LoginOutcome | KeysteadError> {
  const earlier = await takeEarlierSteps(tx, ctx, browser, services, accountId, step);
  if (!earlier)
    return new KeysteadError(
      "service_not_offered",
      "This key is not the next step of your login. Start again.",
    );
  const steps = [...earlier, step];

  const standing = await readStanding(tx, accountId);
  if (standing.length === 0) return refuse(tx, ctx, account, "the account is disabled");
  if (!steps.every(({ keyId }) => standing.some((row) => row.keyId === keyId))) {
    return refuse(tx, ctx, account, "the key of an earlier step has been removed");
  }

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
  const hasRole = ({ keyId }: PassedStep): boolean =>
    standing.some((row) => row.keyId === keyId && row.roleId !== null);
  if (!counted.some((passed) => passed.givesRoles && hasRole(passed))) {
    return refuse(tx, ctx, account, "the account has no role here");
  }

  const sessionToken = await openSession(tx, ctx, browser, accountId, counted);
  const signedIn: Context = { ...ctx, actor: { ...ctx.actor, source: "account", name: account } };
  await audit(tx, signedIn, "login.succeeded", account, {
    services: verdict.steps.map((service) => service.name),
  });
  return { status: "signed-in", sessionToken };
}
