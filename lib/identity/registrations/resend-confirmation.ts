import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { searchText } from "@/lib/core/text";
import { hashToken, newToken } from "@/lib/core/tokens";
import { addressKey } from "../addresses/address-key";
import { takeTurn } from "../allowances";
import { emit } from "../events";
import { loadServices, pickService, requireEnabled } from "../services/find-services";
import type { Browser } from "../tickets";
import { admitRequest } from "./admission";
import type { RegistrationRow } from "./find-registrations";
import { requireByReceipt } from "./receipt";
import type { ConfirmationResend } from "./schema";
import { requireOpen } from "./status";
import { requireRoomForRequest } from "./submit-request";

// These keep a stranger from filling someone's mailbox.
const MAX_PER_REQUEST = 3;
const MAX_PER_ADDRESS_PER_DAY = 5;

async function correctAddress(
  tx: Transaction,
  ctx: Context,
  row: RegistrationRow,
  email: string,
): Promise<void> {
  if (row.accountId)
    throw fieldError("email", "This request uses your account's address. Change that in your profile.");
  const service = requireEnabled(pickService(await loadServices(tx), row.service.name));
  admitRequest(service, null, { name: row.accountName, email, invitationToken: null });
  await requireRoomForRequest(tx, ctx, email);
  await tx.registration.update({
    where: { id: row.id },
    data: { email, search: searchText(row.accountName, email) },
  });
  await emit(tx, ctx, "registration.address_changed", row.accountName, { from: row.email, to: email });
}

/** The applicant asks for the confirmation mail again, perhaps to another address. The earlier link stops working. */
export function resendConfirmation(ctx: Context, browser: Browser, input: ConfirmationResend): Promise<void> {
  return ctx.db.write(async (tx) => {
    const row = await requireByReceipt(tx, ctx, browser, input.receipt);
    requireOpen(ctx, row);
    const email = input.email ?? row.email;
    if (row.status !== "unconfirmed" || !email)
      throw new KeysteadError("registration_closed", "Your request needs no confirmation any more.");
    const hasTurn =
      (await takeTurn(tx, `resend ${row.id}`, MAX_PER_REQUEST, row.expiresAt)) &&
      (await takeTurn(
        tx,
        `resend to ${addressKey(email)}`,
        MAX_PER_ADDRESS_PER_DAY,
        after(ctx.clock.now(), DAY),
      ));
    if (!hasTurn) {
      throw new KeysteadError(
        "rate_limited",
        "The mail has been sent often enough. Look in your spam folder, or ask an administrator.",
      );
    }
    if (email !== row.email) await correctAddress(tx, ctx, row, email);
    const token = newToken();
    await tx.registration.update({ where: { id: row.id }, data: { tokenHash: hashToken(token) } });
    const facts = { registration: { ...row, email }, token };
    await emit(tx, ctx, "registration.mail_resent", row.accountName, { mail: "confirmation" }, facts);
  });
}
