import type { Change } from "@/lib/core/configuration/schema";
import { applyEach } from "@/lib/core/configuration/section";
import type { Context } from "@/lib/core/context";
import { counted } from "@/lib/core/counted";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireStepUp } from "@/lib/core/permissions/guards";
import { nameKey } from "@/lib/core/text";
import { newToken } from "@/lib/core/tokens";
import { voidLinks } from "../account-links/account-links";
import { setAddress } from "../addresses/set-address";
import { addBlock } from "../blocklist/blocklist";
import { emit } from "../events";
import { inviteWithin } from "../invitations/create-invitation";
import type { RoleWithApplications } from "../privileges/privileges";
import { requireGrantable, withApplications } from "../privileges/privileges";
import { namesOf } from "../roles/find-roles";
import { type LoginService, loadServices, pickService, takesRoles } from "../services/find-services";
import { canPass } from "../sign-in/sign-in-status";
import { type AccountRow, requireAllOfAccount } from "./account-permissions";
import { createAccount, joinService } from "./create-account";
import { findAccount } from "./find-accounts";

export interface ImportedAccount {
  name: string;
  email: string | null;
  disabled: boolean;
  blocked: boolean;
  roles: string[];
}

interface AccountImport {
  /** The service that the accounts join. */
  service?: string | null | undefined;
  invitations: "none" | "links" | "mail";
}

interface ImportedAccounts {
  changes: Change[];
  ignored: string[];
  invitations: { account: string; email: string | null; link: string }[];
}

/** An import can add roles, and disable or block an account. It never removes a role or enables an account. */
async function importAccount(
  tx: Transaction,
  ctx: Context,
  service: LoginService,
  { name, email, disabled, blocked }: ImportedAccount,
  { existing, roles }: { existing: AccountRow | null; roles: RoleWithApplications[] },
): Promise<string[]> {
  const membership = existing?.memberships.find(({ serviceId }) => serviceId === service.id);
  const added = roles.filter((role) => !membership?.roles.some(({ roleId }) => roleId === role.id));
  const news = {
    [`joins ${service.name}`]: !membership,
    [`gets ${namesOf(added).join(", ")}`]: added.length > 0,
    [`address ${email}`]: email !== null && !existing?.email,
    disabled: disabled && !existing?.disabled,
    blocked: blocked && !existing?.blocked,
  };
  const details = Object.keys(news).filter((key) => news[key]);
  if (details.length === 0) return [];

  requireGrantable(ctx, added);
  if (existing) requireAllOfAccount(ctx, existing, "Changing");
  const account = existing ?? (await createAccount(tx, ctx, { name, email, emailVerified: false }));
  if (email && !account.email) await setAddress(tx, ctx, account, email, ctx.actor.name);
  await joinService(tx, ctx, account, { serviceId: service.id, userHandle: newToken(), roles: added });
  if (news.disabled) {
    await tx.account.update({ where: { id: account.id }, data: { disabled, sessions: { deleteMany: {} } } });
    await voidLinks(tx, account.id);
  }
  if (news.blocked) await addBlock(tx, ctx, { name, reason: "Imported" });
  await emit(tx, ctx, "account.imported", account.name, { details });
  return details;
}

/** The caller wraps this in `withLockoutGuard`. */
export async function importAccounts(
  tx: Transaction,
  ctx: Context,
  accounts: ImportedAccount[],
  options: AccountImport,
): Promise<ImportedAccounts> {
  requireStepUp(ctx, "identity:accounts:manage");
  if (options.invitations !== "none") requireStepUp(ctx, "identity:accounts:invite");
  if (!options.service) throw fieldError("service", "Name the identity service that these accounts join.");
  const service = pickService(await loadServices(tx), options.service);
  const known = new Map(
    (takesRoles(service) ? await tx.role.findMany({ include: withApplications }) : []).map((role) => [
      role.nameKey,
      role,
    ]),
  );
  const blockedNames = new Set((await tx.blockedName.findMany()).map((block) => block.nameKey));

  const ignored: string[] = [];
  const idleRoles = new Map<string, number>();
  const invitations: ImportedAccounts["invitations"] = [];
  const changes = await applyEach("account", accounts, async (entry) => {
    const existing = await findAccount(tx, entry.name);
    if (!existing && blockedNames.has(nameKey(entry.name))) {
      ignored.push(`The account "${entry.name}": its name is on the blocklist.`);
      return undefined;
    }
    if (entry.email && (existing?.email ?? entry.email).toLowerCase() !== entry.email.toLowerCase()) {
      ignored.push(`The address of "${entry.name}": the account has another.`);
    }
    const roleOf = (name: string): RoleWithApplications[] => [known.get(nameKey(name)) ?? []].flat();
    for (const name of entry.roles)
      if (roleOf(name).length === 0) idleRoles.set(name, (idleRoles.get(name) ?? 0) + 1);
    const details = await importAccount(tx, ctx, service, entry, {
      existing,
      roles: [...new Set(entry.roles.flatMap(roleOf))],
    });

    const isShutOut = entry.disabled || entry.blocked || existing?.disabled || existing?.blocked;
    const isReady = existing?.memberships.some((membership) => canPass(ctx, service, membership));
    if (options.invitations !== "none" && !isShutOut && !isReady) {
      const email = existing?.email ?? entry.email;
      const send = options.invitations === "mail" && email !== null;
      const { link } = await inviteWithin(tx, ctx, {
        account: entry.name,
        service: service.name,
        roles: [],
        send,
      });
      invitations.push({ account: entry.name, email, link });
      details.push(send ? "invited by mail" : "invited by a link");
    }
    const action: Change["action"] = existing ? "update" : "create";
    return details.length > 0 ? { action, details } : undefined;
  });

  const why = takesRoles(service)
    ? "there is no such role here"
    : `roles are not assigned in "${service.name}"`;
  for (const [name, count] of idleRoles)
    ignored.push(`The role "${name.slice(0, 80)}" of ${counted(count, "account")}: ${why}.`);
  return { changes, ignored, invitations };
}
