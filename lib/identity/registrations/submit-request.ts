import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Reader, Transaction } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { hashToken, newToken } from "@/lib/core/tokens";
import type { CheckedCredential } from "../credentials/new-credential";
import { emit } from "../events";
import { mailSettingsOf, requireService } from "../services/find-services";
import type { Admission } from "./admission";
import type { Status } from "./schema";
import { expiryFrom, whereOpen } from "./status";

// These keep strangers from filling the database, or someone's mailbox.
const MAX_OPEN_REQUESTS = 1000;
const MAX_PER_ADDRESS_PER_DAY = 10;

export async function requireRoomForRequest(db: Reader, ctx: Context, email: string | null): Promise<void> {
  const today = { status: { not: "approved" }, createdAt: { gt: after(ctx.clock.now(), -DAY) } };
  if ((await db.registration.count({ where: { OR: [whereOpen(ctx), today] } })) >= MAX_OPEN_REQUESTS) {
    throw new KeysteadError(
      "rate_limited",
      "Too many requests are waiting. Ask an administrator for an invitation.",
    );
  }
  if (!email) return;
  const search = { endsWith: ` ${searchText(email)}` };
  if ((await db.registration.count({ where: { ...today, search } })) >= MAX_PER_ADDRESS_PER_DAY) {
    throw new KeysteadError("rate_limited", "There have been too many requests for this address today.");
  }
}

/** Puts a request in the queue, and sends the first mail. */
export async function submitRequest(
  tx: Transaction,
  ctx: Context,
  { name, email, account }: Admission,
  credential: CheckedCredential,
): Promise<{ id: string; status: Status }> {
  await requireRoomForRequest(tx, ctx, email);
  const service = await requireService(tx, credential.service.name);
  const emailVerified = account?.emailVerified ?? false;
  const token = mailSettingsOf(service).confirmation.enabled && email && !emailVerified ? newToken() : null;
  const status = token ? "unconfirmed" : "pending";
  const createdAt = ctx.clock.now();
  const row = await tx.registration.create({
    data: {
      id: newId(),
      serviceId: service.id,
      accountName: name,
      nameKey: nameKey(name),
      accountId: account?.id,
      email,
      emailVerified,
      status,
      tokenHash: token && hashToken(token),
      createdAt,
      expiresAt: await expiryFrom(tx, createdAt),
      address: ctx.actor.address,
      search: searchText(name, email),
    },
  });
  const stored = await credential.store(tx, ctx, { registrationId: row.id });
  await emit(
    tx,
    ctx,
    "registration.requested",
    name,
    { service: service.name, email },
    {
      registration: { ...row, service },
      token,
      credential: account && { account, serviceId: service.id, name: stored.name },
    },
  );
  return { id: row.id, status };
}
