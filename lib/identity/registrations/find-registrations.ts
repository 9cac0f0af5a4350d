import type { Context } from "@/lib/core/context";
import type { Prisma, Reader } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newestFirst, type Page, toPage } from "@/lib/core/paging";
import { nameKey } from "@/lib/core/text";
import { withMemberships } from "../accounts/account-permissions";
import { toAccount, toKey, toProof } from "../accounts/find-accounts";
import { typeOfRow } from "../methods/service-types";
import { loadServices, takesRoles, toOfferedService } from "../services/find-services";
import { suggestRoles } from "../sign-in/suggest-roles";
import { requireApprovable } from "./approval-rules";
import type { Registration, RegistrationQuery } from "./schema";
import { isOpen, statusOf, whereStatus } from "./status";

export const withServiceAndCredential = { service: true, credential: true, proof: true } as const;

export type RegistrationRow = Prisma.RegistrationGetPayload<{ include: typeof withServiceAndCredential }>;

function refusalOf(check: () => void): string | null {
  try {
    check();
    return null;
  } catch (error) {
    if (error instanceof KeysteadError) return error.message;
    throw error;
  }
}

/** Reads what the rows share, and returns the function that presents one of them. */
async function presenterFor(
  db: Reader,
  ctx: Context,
  rows: RegistrationRow[],
): Promise<(row: RegistrationRow) => Registration> {
  const services = await loadServices(db);
  const where = { nameKey: { in: rows.map((row) => row.nameKey) } };
  const namesakes = await db.account.findMany({ where, include: withMemberships });
  const blocks = await db.blockedName.findMany({ where });
  return (row) => {
    const account = namesakes.find((one) => one.nameKey === row.nameKey) ?? null;
    const isBlocked = blocks.some((block) => block.nameKey === row.nameKey);
    const open = isOpen(ctx, row);
    const service = services.find(({ id }) => id === row.serviceId);
    const refusal = open ? refusalOf(() => requireApprovable(ctx, row, { account, isBlocked })) : null;
    const memberships = account ? toAccount(ctx, services, account).memberships : [];
    const isDeferred = open && row.deferredUntil !== null && row.deferredUntil > ctx.clock.now();
    return {
      id: row.id,
      account: row.accountName,
      email: row.email,
      emailVerified: row.emailVerified,
      service: row.service.name,
      status: statusOf(ctx, row),
      existingAccount: row.accountId !== null && row.status !== "approved",
      nameTaken: open && account !== null && account.id !== row.accountId,
      refusal,
      suggestedRoles:
        open && service && !refusal && !row.recovery
          ? suggestRoles(toOfferedService(services, service), memberships)
          : [],
      key: row.credential && service ? toKey(ctx, service, row.credential) : null,
      proof: row.proof && service ? toProof(service, row.proof) : null,
      type: typeOfRow(row.service),
      takesRoles: service !== undefined && takesRoles(service),
      address: row.address,
      createdAt: row.createdAt.toISOString(),
      expiresAt: row.expiresAt.toISOString(),
      deferredUntil: isDeferred ? (row.deferredUntil?.toISOString() ?? null) : null,
      decidedAt: row.decidedAt?.toISOString() ?? null,
      decidedBy: row.decidedBy,
      reason: row.reason,
      recovery: row.recovery,
      displayName: account?.id === row.accountId ? account.displayName : null,
    };
  };
}

export async function requireRegistration(db: Reader, id: string): Promise<RegistrationRow> {
  const row = await db.registration.findUnique({ where: { id }, include: withServiceAndCredential });
  if (!row) throw new KeysteadError("not_found", "There is no such registration. It may have been deleted.");
  return row;
}

export async function getRegistration(
  ctx: Context,
  id: string,
  db: Reader = ctx.db.read,
): Promise<Registration> {
  const row = await requireRegistration(db, id);
  return (await presenterFor(db, ctx, [row]))(row);
}

export async function listRegistrations(ctx: Context, query: RegistrationQuery): Promise<Page<Registration>> {
  const service = query.service ? { nameKey: nameKey(query.service) } : undefined;
  const rows = await ctx.db.read.registration.findMany({
    ...newestFirst(query, { ...whereStatus(ctx, query.status), service }),
    include: withServiceAndCredential,
  });
  return toPage(rows, query, (row) => row.id, await presenterFor(ctx.db.read, ctx, rows));
}

/** The confirmed requests that nobody has put off. */
export function countAwaitingApproval(ctx: Context): Promise<number> {
  return ctx.db.read.registration.count({ where: { ...whereStatus(ctx, "open"), status: "pending" } });
}
