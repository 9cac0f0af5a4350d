import type { Alert } from "@/lib/core/alerts";
import { countEventsSince } from "@/lib/core/audit/find-events";
import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import { holds } from "@/lib/core/permissions/permission-set";
import { reachesAnyone } from "@/lib/notifications";
import { listAccounts } from "./accounts/find-accounts";
import { approversOf } from "./notices/registration-notices";
import { readRecovery } from "./recovery/recovery-state";
import { countAwaitingApproval } from "./registrations/find-registrations";
import { fieldsOf, findAllServices } from "./services/find-services";
import { whyNoSpare } from "./sign-in/spare-key";

async function possibleClones(ctx: Context): Promise<Alert[]> {
  if (!holds(ctx.actor.rules, "audit:view")) return [];
  const action = "key.possible_clone";
  const count = await countEventsSince(ctx.db.read, action, after(ctx.clock.now(), -7 * DAY));
  if (count === 0) return [];
  const title = `${counted(count, "sign-in")} in the last week may have used a cloned passkey or security key`;
  const detail = "Its signature counter went backwards. Ask its owner, and remove it if in doubt.";
  return [
    { code: "possible_clones", level: "problem", title, detail, count, href: `/audit?action=${action}` },
  ];
}

async function waitingRequests(ctx: Context): Promise<Alert[]> {
  const count = holds(ctx.actor.rules, "identity:registrations:view") ? await countAwaitingApproval(ctx) : 0;
  if (count === 0) return [];
  const title = `${counted(count, "registration is", "registrations are")} waiting for approval`;
  const detail = "People cannot sign in with what they registered until it is approved.";
  return [{ code: "registrations_pending", level: "task", title, detail, count, href: "/registrations" }];
}

async function singleKey(ctx: Context): Promise<Alert[]> {
  const title = await whyNoSpare(ctx);
  const detail = "Add a spare, so that losing it does not lock you out.";
  return title ? [{ code: "single_key", level: "advice", title, detail, href: "/profile" }] : [];
}

async function lockedOutAccounts(ctx: Context): Promise<Alert[]> {
  if (!holds(ctx.actor.rules, "identity:accounts:view")) return [];
  const { items, next } = await listAccounts(ctx, { status: "locked-out", limit: 10 });
  const [first] = items;
  if (!first?.obstacle) return [];
  const isAlone = items.length === 1;
  const who = isAlone ? first.name : `${next ? "More than " : ""}${counted(items.length, "account")}`;
  return [
    {
      code: "accounts_locked_out",
      level: "task",
      title: `${who} cannot sign in`,
      count: items.length,
      detail: isAlone ? first.obstacle.message : "Each account's page shows the reason and how to fix it.",
      href: `/accounts?${new URLSearchParams(isAlone ? { open: first.name } : { status: "locked-out" })}`,
    },
  ];
}

async function unheardRequests(ctx: Context): Promise<Alert[]> {
  const { session, rules } = ctx.actor;
  if (
    !session ||
    !holds(rules, "identity:registrations:approve") ||
    !holds(rules, "identity:accounts:manage")
  )
    return [];
  const relyOnApprovers = (await findAllServices(ctx.db.read))
    .map(fieldsOf)
    .some(
      ({ disabled, selfRegistration, mail }) =>
        !disabled && selfRegistration.enabled && mail.adminNotice.enabled && !mail.adminNotice.to,
    );
  if (!relyOnApprovers || (await reachesAnyone(ctx.db.read, ctx, approversOf("")))) return [];
  return [
    {
      code: "no_approver_address",
      level: "advice",
      title: "Nobody is told of new registrations",
      detail: "No approver has a mail address. Give your account one.",
      href: `/accounts?${new URLSearchParams({ open: session.account })}`,
    },
  ];
}

async function openRecovery(ctx: Context): Promise<Alert[]> {
  const recovery = holds(ctx.actor.rules, "identity:services:view") && (await readRecovery(ctx.db.read));
  if (!recovery) return [];
  const title = "The portal is in recovery";
  const detail =
    "Fix the identity service that failed, then delete the recovery service to restore the login policy.";
  return [{ code: "recovery", level: "problem", title, detail, href: "/identity-services" }];
}

export async function identityAlerts(ctx: Context): Promise<Alert[]> {
  const sources = [
    openRecovery,
    possibleClones,
    waitingRequests,
    lockedOutAccounts,
    singleKey,
    unheardRequests,
  ];
  return (await Promise.all(sources.map((source) => source(ctx)))).flat();
}
