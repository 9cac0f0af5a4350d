import { anonymousActor, type Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { readLinkToken } from "@/lib/notifications";
import { invalidLink, requireValidLink, type ValidLink, voidLinks } from "../account-links/account-links";
import { emit } from "../events";
import type { AddressConfirmation } from "./schema";
import { setAddress, setVerified } from "./set-address";

function requireMailedLink(db: Reader, ctx: Context, text: string): Promise<ValidLink> {
  const token = readLinkToken(ctx, text);
  if (token.reader) {
    throw invalidLink(
      "This link was read in the outbox, so it proves no address. Open the one in the mail, or mark the address as verified on the account.",
    );
  }
  return requireValidLink(db, ctx, "address", token);
}

function toConfirmation({ account, email }: ValidLink): AddressConfirmation {
  return { account: account.name, email, isChange: email !== account.email };
}

export async function describeAddressLink(ctx: Context, token: string): Promise<AddressConfirmation> {
  return toConfirmation(await requireMailedLink(ctx.db.read, ctx, token));
}

export function confirmAddress(ctx: Context, token: string): Promise<AddressConfirmation> {
  return ctx.db.write(async (tx) => {
    const link = await requireMailedLink(tx, ctx, token);
    const { account, email } = link;
    // The account asked for this, whoever is signed in to the browser that opens the link.
    const owner: Context = {
      ...ctx,
      actor: { ...anonymousActor(ctx.actor.address), source: "account", name: account.name },
    };
    await voidLinks(tx, account.id, "address");
    if (email !== account.email) {
      await setAddress(tx, ctx, account, email, account.name);
      await emit(tx, owner, "account.address_changed", account.name, { from: account.email, to: email });
    }
    await setVerified(tx, ctx, account.id, null);
    await emit(tx, owner, "account.address_verified", account.name, { email });
    return toConfirmation(link);
  });
}
