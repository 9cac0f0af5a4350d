import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import type { Hook } from "@/lib/core/hooks";
import { answerTo } from "@/lib/core/hooks";
import type { Permission } from "@/lib/core/permissions/tree";
import { splitAddresses } from "../mail/addresses";
import type { Audience } from "./notice";

/** The addresses of the enabled accounts that hold a permission. */
export const permissionHolders: Hook<(db: Reader, permission: Permission) => Promise<string[]>> = {
  name: "permission holders",
};

export async function recipientsOf(db: Reader, ctx: Context, audience: Audience): Promise<string[]> {
  if ("addresses" in audience) return audience.addresses;
  const named = splitAddresses(audience.typed);
  return named.length > 0 ? named : answerTo(ctx, permissionHolders)(db, audience.otherwise);
}

export async function reachesAnyone(db: Reader, ctx: Context, audience: Audience): Promise<boolean> {
  return (await recipientsOf(db, ctx, audience)).length > 0;
}
