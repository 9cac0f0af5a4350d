import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { newId } from "@/lib/core/ids";
import { searchText } from "@/lib/core/text";
import { hashToken, newToken } from "@/lib/core/tokens";
import { spendLink } from "../account-links/account-links";
import type { CheckedCredential } from "../credentials/new-credential";
import { emit } from "../events";
import type { Admission } from "../registrations/admission";
import type { Registered } from "../registrations/registered";
import { expiryFrom } from "../registrations/status";
import { requireService } from "../services/find-services";

/**
 * Puts the request for a lost key in the queue. Its links are limited already, so the limits of the queue do not apply:
 * strangers could use those up.
 */
export async function submitRecovery(
  tx: Transaction,
  ctx: Context,
  { account, link, byMail }: Extract<Admission, { way: "recovery" }>,
  credential: CheckedCredential,
): Promise<Registered> {
  await spendLink(tx, link);
  const service = await requireService(tx, credential.service.name);
  const cancelToken = newToken();
  const createdAt = ctx.clock.now();
  const row = await tx.registration.create({
    data: {
      id: newId(),
      serviceId: service.id,
      accountName: account.name,
      nameKey: account.nameKey,
      accountId: account.id,
      email: link.email,
      emailVerified: byMail,
      recovery: true,
      status: "pending",
      tokenHash: hashToken(cancelToken),
      createdAt,
      expiresAt: await expiryFrom(tx, createdAt),
      address: ctx.actor.address,
      search: searchText(account.name, link.email),
    },
  });
  await credential.store(tx, ctx, { registrationId: row.id });
  const details = { service: service.name, email: link.email, readInPortal: !byMail || undefined };
  const facts = { registration: { ...row, service }, token: cancelToken };
  await emit(tx, ctx, "registration.recovery_requested", account.name, details, facts);
  return { id: row.id, status: "pending" };
}
