import type { Context } from "@/lib/core/context";
import { holds } from "@/lib/core/permissions/permission-set";
import { type AccountRow, withMemberships } from "../accounts/account-permissions";
import { certaintyAsAdministrator } from "../accounts/administrators";
import { loginPaths, wouldPass } from "../login/policy";
import { withApplications } from "../privileges/privileges";
import { readRecovery } from "../recovery/recovery-state";
import { groupsOf, rolesOfGroups } from "../roles/group-roles";
import { signInStatus } from "../sign-in/sign-in-status";
import { draftOfTrial } from "./draft-of-trial";
import { type LoginService, loadServices } from "./find-services";
import type { PolicyPreview, PolicyTrial } from "./schema";
import type { ServiceDraft } from "./service-draft";
import { placeAmong, refuseIfNamedAsSecondFactor } from "./store-service";

const ACCOUNTS_IN_A_BATCH = 500;
const MAX_NAMED = 50;

async function* enabledAccounts(ctx: Context): AsyncGenerator<AccountRow> {
  for (let cursor: string | undefined = ""; cursor !== undefined; ) {
    const batch: AccountRow[] = await ctx.db.read.account.findMany({
      where: { nameKey: { gt: cursor }, disabled: false, blocked: false },
      include: withMemberships,
      orderBy: { nameKey: "asc" },
      take: ACCOUNTS_IN_A_BATCH,
    });
    yield* batch;
    cursor = batch.at(-1)?.nameKey;
  }
}

/** Returns what an account would be once the draft's mappings had given out their roles. */
async function remapperFor(
  ctx: Context,
  { id, fields }: ServiceDraft,
): Promise<(row: AccountRow) => AccountRow> {
  const { enabled, mappings } = fields.groupRoles;
  const roles = await ctx.db.read.role.findMany({ include: withApplications });
  return (account) => ({
    ...account,
    memberships: account.memberships.map((membership) => {
      if (!enabled || membership.serviceId !== id) return membership;
      const names = rolesOfGroups(fields.type, mappings, membership.proofs.flatMap(groupsOf));
      const mapped = roles.filter((role) => names.includes(role.name));
      return {
        ...membership,
        roles: mapped.map((role) => ({ membershipId: membership.id, roleId: role.id, role })),
      };
    }),
  });
}

function servicesWith(services: LoginService[], draft: ServiceDraft): LoginService[] {
  return [...services.filter(({ id }) => id !== draft.id), placeAmong(services, draft)].sort(
    (a, b) => a.ordering - b.ordering || (a.id < b.id ? -1 : 1),
  );
}

/** Deleting the recovery service brings back the requirements that it stood in for. */
async function servicesWithout(ctx: Context, services: LoginService[], id: string): Promise<LoginService[]> {
  const recovery = await readRecovery(ctx.db.read);
  const restored = recovery?.serviceId === id ? recovery.suspended : [];
  return services
    .filter((service) => service.id !== id)
    .map((service) => ({ ...service, required: service.required || restored.includes(service.id) }));
}

async function countStoppedTokens(
  ctx: Context,
  before: LoginService[],
  after: LoginService[],
): Promise<number> {
  const tokens = await ctx.db.read.apiToken.findMany({
    where: { expiresAt: { gt: ctx.clock.now() } },
    select: { membershipIds: true, account: { select: { memberships: true } } },
  });
  return tokens
    .map(({ membershipIds, account }) =>
      account.memberships.filter(({ id }) => membershipIds.includes(id)).map(({ serviceId }) => serviceId),
    )
    .filter((passed) => wouldPass(before, passed) && !wouldPass(after, passed)).length;
}

/** The applications that demand a service which no login would lead through any more. */
async function namesOfClosedApplications(
  ctx: Context,
  before: LoginService[],
  after: LoginService[],
): Promise<string[]> {
  const passable = (services: LoginService[]): string[] =>
    loginPaths(services)
      .flat()
      .map(({ id }) => id);
  const applications = await ctx.db.read.application.findMany({
    where: { disabled: false, serviceId: { in: passable(before), notIn: passable(after) } },
    orderBy: { nameKey: "asc" },
  });
  return applications.map(({ name }) => name);
}

/** The ways to sign in after a change, and who can sign in today but could not then. */
export async function previewPolicy(ctx: Context, trial: PolicyTrial): Promise<PolicyPreview> {
  const draft = await draftOfTrial(ctx, trial);
  const before = await loadServices(ctx.db.read);
  if (trial.remove) refuseIfNamedAsSecondFactor(before, draft.id, "name");
  const after = trial.remove ? await servicesWithout(ctx, before, draft.id) : servicesWith(before, draft);
  const paths = loginPaths(after);
  const remap = await remapperFor(ctx, draft);

  const preview: PolicyPreview = {
    paths: paths.map((path) => path.map(({ name, type, fido }) => ({ name, type, protocol: fido.protocol }))),
    lockedOut: 0,
    accounts: [],
    caller: null,
    keepsAdministrator: false,
    stoppedTokens: await countStoppedTokens(ctx, before, after),
    closedApplications: await namesOfClosedApplications(ctx, before, after),
  };
  const maySeeNames = holds(ctx.actor.rules, "identity:accounts:view");
  const certainty = { before: 0, after: 0 };
  for await (const account of enabledAccounts(ctx)) {
    const changed = remap(account);
    certainty.before = Math.max(certainty.before, certaintyAsAdministrator(ctx, before, account));
    certainty.after = Math.max(certainty.after, certaintyAsAdministrator(ctx, after, changed));
    const { obstacle, nearest } = signInStatus(ctx, after, changed);
    if (!obstacle || signInStatus(ctx, before, account).obstacle) continue;
    const lockedOut = { name: account.name, missing: nearest?.missing.map(({ name }) => name) ?? [] };
    preview.lockedOut++;
    if (maySeeNames && preview.accounts.length < MAX_NAMED) preview.accounts.push(lockedOut);
    if (account.name === ctx.actor.name) preview.caller = lockedOut;
  }
  return { ...preview, keepsAdministrator: certainty.after >= Math.max(certainty.before, 1) };
}
