import { type Context, requireSession } from "@/lib/core/context";
import { setDisplayName } from "../accounts/display-name";
import { requireAccount } from "../accounts/find-accounts";
import { describeMe } from "./read-profile";
import type { Me, OwnChanges } from "./schema";

export function updateOwnAccount(ctx: Context, { displayName }: OwnChanges): Promise<Me> {
  const { account } = requireSession(ctx);
  return ctx.db.write(async (tx) => {
    if (displayName !== undefined)
      await setDisplayName(tx, ctx, await requireAccount(tx, account), displayName);
    return { ...describeMe(ctx), displayName: (await requireAccount(tx, account)).displayName };
  });
}
