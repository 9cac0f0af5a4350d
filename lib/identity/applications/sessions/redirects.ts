// The portal's pages that a browser meets on its way into an application. `next` is the address to try again.

import type { Context } from "@/lib/core/context";
import { emit } from "../../events";
import type { Subject } from "./authorize-application-access";

export function loginRedirect(next: string): string {
  return `/login?${new URLSearchParams({ next })}`;
}

export function signOutRedirect(next: string): string {
  return `/sign-out?${new URLSearchParams({ next })}`;
}

/** A page that stays put, so that a refusal never turns into a loop of redirects. */
export async function refusalRedirect(
  ctx: Context,
  subject: Subject,
  clientId: string,
  next: string,
): Promise<string> {
  await ctx.db.write(async (tx) => {
    const application = await tx.application.findUnique({ where: { clientId } });
    const actor = { ...ctx.actor, source: "account", name: subject.account } as const;
    await emit(tx, { ...ctx, actor }, "application.refused", application?.name ?? clientId, {
      reason: subject.refusal,
    });
  });
  return `/no-access?${new URLSearchParams({ application: clientId, next })}`;
}
