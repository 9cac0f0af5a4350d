import type { ChecklistStep } from "@/lib/core/checklist/schema";
import type { Context } from "@/lib/core/context";
import { requireCaller } from "@/lib/core/context";
import { holds } from "@/lib/core/permissions/holds";
import { withMemberships } from "./accounts/account-permissions";
import { listInvitations } from "./invitations/list-invitations";
import { loadServices } from "./services/find-services";
import { readSelfRegistration } from "./services/self-registration";
import { signInStatus } from "./sign-in/sign-in-status";
import { whyNoSpare } from "./sign-in/spare-key";

async function spareKey(ctx: Context): Promise<ChecklistStep[]> {
  if (!ctx.actor.session) return [];
  const reason = await whyNoSpare(ctx);
  return [
    {
      code: "spare_key",
      done: !reason,
      title: "Add a spare passkey or security key",
      detail: reason ? `${reason}. Losing it would lock you out.` : "Losing one will not lock you out.",
      action: "Add a spare",
      href: "/profile?do=add-key",
    },
  ];
}

async function whoMayRegister(ctx: Context): Promise<ChecklistStep[]> {
  if (!holds(ctx.actor.rules, "identity:services:manage")) return [];
  const { open, unconfirmed } = await readSelfRegistration(ctx.db.read);
  const anyone = "Anyone who reaches the portal can ask for an account. Each request needs approval.";
  const limited =
    open.length > 0
      ? "Requests are taken only from addresses in your domains."
      : "People join by invitation only.";
  return [
    {
      code: "registration",
      done: unconfirmed.length === 0,
      title: "Decide who may register",
      detail: open.some(({ selfRegistration }) => selfRegistration.domains.length === 0) ? anyone : limited,
      action: "Decide",
      href: "/?do=choose-registration",
    },
  ];
}

/** So many of those who have signed in are looked at, to find one who still can. */
const MAX_COLLEAGUES_TRIED = 10;

async function hasColleague(ctx: Context): Promise<boolean> {
  const others = await ctx.db.read.account.findMany({
    where: {
      id: { not: requireCaller(ctx).accountId },
      lastSignInAt: { not: null },
      disabled: false,
      blocked: false,
    },
    include: withMemberships,
    take: MAX_COLLEAGUES_TRIED,
  });
  const services = await loadServices(ctx.db.read);
  return others.some((account) => signInStatus(ctx, services, account).possible.length > 0);
}

async function firstColleague(ctx: Context): Promise<ChecklistStep[]> {
  if (!holds(ctx.actor.rules, "identity:accounts:invite")) return [];
  const done = await hasColleague(ctx);
  const [invited] = done ? [] : (await listInvitations(ctx, { limit: 1 })).items;
  const undone = invited
    ? `${invited.account} is invited, and has not signed in yet.`
    : "They get a link, and sign in with a passkey of their own.";
  return [
    {
      code: "colleague",
      done,
      title: "Bring in a first colleague",
      detail: done ? "A colleague has signed in." : undone,
      action: "Invite someone",
      href: "/invitations?do=invite",
    },
  ];
}

export async function identitySteps(ctx: Context): Promise<ChecklistStep[]> {
  return (await Promise.all([spareKey, whoMayRegister, firstColleague].map((step) => step(ctx)))).flat();
}
