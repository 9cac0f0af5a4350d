import { setTimeout } from "node:timers/promises";
import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { isAddress } from "@/lib/notifications";
import { countLinks, issueLink } from "../account-links/account-links";
import { type AccountRow, isBarred } from "../accounts/account-permissions";
import { findAccount } from "../accounts/find-accounts";
import { addressKey } from "../addresses/address-key";
import { accountsWithAddress } from "../addresses/find-by-address";
import { emit } from "../events";
import { loadServices } from "../services/find-services";
import { servicesToRecover } from "./valid-lost-key-link";

const ANSWER_AFTER_MS = 500;
const MAX_PER_ACCOUNT_PER_DAY = 3;
/** Bounds what one request sends to a mailbox that many accounts share. */
const MAX_ACCOUNTS = 5;

type Reachable = AccountRow & { email: string };

/** The accounts with this name or address that are due a mail. An account's name may look like an address. */
async function accountsToMail(db: Reader, ctx: Context, given: string): Promise<Reachable[]> {
  const named = await findAccount(db, given);
  const addressed = isAddress(given) ? await accountsWithAddress(db, given) : [];
  const reachable = [...(named ? [named] : []), ...addressed.filter(({ id }) => id !== named?.id)].filter(
    (account): account is Reachable => account.email !== null && account.emailVerified && !isBarred(account),
  );
  const due: Reachable[] = [];
  for (const account of reachable.slice(0, MAX_ACCOUNTS)) {
    const mailbox = { accountId: account.id, emailKey: addressKey(account.email) };
    if ((await countLinks(db, ctx, "lost-key", mailbox)) < MAX_PER_ACCOUNT_PER_DAY) due.push(account);
  }
  return due;
}

async function mailLinks(ctx: Context, given: string): Promise<void> {
  // Most requests of strangers end here, without taking the write lock.
  if ((await accountsToMail(ctx.db.read, ctx, given)).length === 0) return;
  await ctx.db.write(async (tx) => {
    const services = await loadServices(tx);
    for (const account of await accountsToMail(tx, ctx, given)) {
      const { id, name, email } = account;
      // Someone without such a service gets advice in place of the link, and that mail counts towards the limit too.
      const link = await issueLink(tx, ctx, "lost-key", id, email);
      const hasLink = servicesToRecover(services, account).length > 0;
      await emit(tx, ctx, "account.key_reported_lost", name, { email, hasLink }, link);
    }
  });
}

/** The answer does not wait for the work, so neither its time nor a failure says whether an account exists. */
export async function requestLostKeyLink(ctx: Context, given: string): Promise<void> {
  const delay = setTimeout(ANSWER_AFTER_MS);
  mailLinks(ctx, given).catch((err) => ctx.log.error({ err }, "could not queue a lost-key mail"));
  await delay;
}
