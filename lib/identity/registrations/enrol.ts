import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import type { AccountRow } from "../accounts/account-permissions";
import { joinService } from "../accounts/create-account";
import type { CheckedCredential } from "../credentials/new-credential";
import { emit } from "../events";
import { submitRecovery } from "../lost-key/submit-recovery";
import type { Browser } from "../tickets";
import type { Admission } from "./admission";
import { redeemInvitation } from "./redeem-invitation";
import type { Registered } from "./registered";
import { submitRequest } from "./submit-request";

async function addOwnKey(
  tx: Transaction,
  ctx: Context,
  account: AccountRow,
  credential: CheckedCredential,
): Promise<Registered> {
  const { service, userHandle } = credential;
  const membershipId = await joinService(tx, ctx, account, { serviceId: service.id, userHandle, roles: [] });
  const { id, name } = await credential.store(tx, ctx, { membershipId });
  const change = { account, serviceId: service.id, name };
  await emit(tx, ctx, "key.added", account.name, { service: service.name, key: name }, change);
  return { id, status: "approved" };
}

export function enrol(
  tx: Transaction,
  ctx: Context,
  browser: Browser,
  admission: Admission,
  credential: CheckedCredential,
): Promise<Registered> {
  switch (admission.way) {
    case "invitation":
      return redeemInvitation(tx, ctx, browser, admission, credential);
    case "own-key":
      return addOwnKey(tx, ctx, admission.account, credential);
    case "recovery":
      return submitRecovery(tx, ctx, admission, credential);
    case "request":
      return submitRequest(tx, ctx, admission, credential);
  }
}
