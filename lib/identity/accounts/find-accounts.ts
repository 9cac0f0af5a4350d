import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { byName, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { authenticatorName } from "../methods/fido/authenticator-name";
import { namesOf } from "../roles/find-roles";
import { type LoginService, loadServices } from "../services/find-services";
import { whereLockedOut } from "../sign-in/locked-out-accounts";
import { credentialObstacle, keyObstacle } from "../sign-in/obstacles";
import type { SignInStatus } from "../sign-in/sign-in-status";
import { signInStatus } from "../sign-in/sign-in-status";
import { type AccountRow, havingRole, rolesOf, withMemberships } from "./account-permissions";
import type { Account, AccountQuery, AddressHistory, Key, Proof } from "./schema";

/** Without a status, as in a request, only the key itself is judged. */
export function toKey(ctx: Context, service: LoginService, key: Rows.Credential, status?: SignInStatus): Key {
  const own = keyObstacle(ctx.config, service, key);
  return {
    id: key.id,
    name: key.name,
    authenticator: authenticatorName(key.aaguid),
    synced: key.backupEligible,
    backedUp: key.backedUp,
    transports: JSON.parse(key.transports),
    usable: !own,
    obstacle: status ? status.obstacleOf(key.id) : own,
    createdAt: key.createdAt.toISOString(),
    lastUsedAt: key.lastUsedAt?.toISOString() ?? null,
  };
}

export function toProof(service: LoginService, credential: Rows.Proof, status?: SignInStatus): Proof {
  const own = credentialObstacle(service, credential);
  return {
    id: credential.id,
    name: credential.label,
    usable: !own,
    obstacle: status ? status.obstacleOf(credential.id) : own,
    createdAt: credential.createdAt.toISOString(),
    lastUsedAt: credential.lastUsedAt?.toISOString() ?? null,
  };
}

export function addressHistoryOf(row: Rows.Account): AddressHistory {
  return {
    changedAt: row.emailChangedAt?.toISOString() ?? null,
    changedBy: row.emailChangedBy,
    verifiedAt: row.emailVerifiedAt?.toISOString() ?? null,
    markedBy: row.emailMarkedBy,
  };
}

export function toAccount(ctx: Context, services: LoginService[], row: AccountRow): Account {
  const status = signInStatus(ctx, services, row);
  const memberships = services.flatMap((service) =>
    row.memberships
      .filter((membership) => membership.serviceId === service.id)
      .map((membership) => ({
        service: service.name,
        type: service.type,
        secondFactor: service.secondFactor,
        rolesFromGroups: service.rolesFromGroups,
        roles: namesOf(rolesOf([membership])),
        keys: membership.credentials.map((key) => toKey(ctx, service, key, status)),
        proofs: membership.proofs.map((credential) => toProof(service, credential, status)),
      })),
  );
  return {
    name: row.name,
    email: row.email,
    emailVerified: row.emailVerified,
    disabled: row.disabled,
    blocked: row.blocked,
    createdAt: row.createdAt.toISOString(),
    lastSignInAt: row.lastSignInAt?.toISOString() ?? null,
    obstacle: status.obstacle,
    roles: [...new Set(namesOf(rolesOf(row.memberships)))],
    memberships,
    displayName: row.displayName,
    emailHistory: addressHistoryOf(row),
  };
}

export function findAccount(db: Reader, name: string): Promise<AccountRow | null> {
  return db.account.findUnique({ where: { nameKey: nameKey(name) }, include: withMemberships });
}

export async function requireAccount(db: Reader, name: string): Promise<AccountRow> {
  const row = await findAccount(db, name);
  if (!row) throw new KeysteadError("not_found", `There is no account named "${name}".`);
  return row;
}

export async function getAccount(ctx: Context, name: string, db: Reader = ctx.db.read): Promise<Account> {
  return toAccount(ctx, await loadServices(db), await requireAccount(db, name));
}

export async function listAccounts(ctx: Context, query: AccountQuery): Promise<Page<Account>> {
  const { service, role, status } = query;
  const page = byName(query);
  const services = await loadServices(ctx.db.read);
  const roles = role ? await ctx.db.read.role.findMany({ where: { nameKey: nameKey(role) } }) : undefined;
  const membership = {
    service: service ? { nameKey: nameKey(service) } : undefined,
    roles: role ? { some: { role: { nameKey: nameKey(role) } } } : undefined,
  };
  const rows = await ctx.db.read.account.findMany({
    ...page,
    where: {
      ...page.where,
      ...(roles && (await havingRole(ctx.db.read, roles))),
      ...(status === "locked-out"
        ? whereLockedOut(ctx, services)
        : { disabled: status && status === "disabled" }),
      memberships: service || role ? { some: membership } : undefined,
    },
    include: withMemberships,
  });
  return toPage(
    rows,
    query,
    (row) => row.nameKey,
    (row) => toAccount(ctx, services, row),
  );
}
