import { readConfig } from "@/lib/core/config";
import { type Context, hostActor } from "@/lib/core/context";
import { openContext } from "@/lib/core/open-context";
import { atServedUrl } from "@/lib/core/settings/served-url";
import { hooks } from "@/lib/features";

/** Runs a command on the portal's database, which may be in use, with every permission. */
export async function onTheHost<Result>(command: (ctx: Context) => Promise<Result>): Promise<Result> {
  const ctx = await openContext(readConfig(process.env), { actor: hostActor, hooks, mayCreate: false });
  try {
    return await command(await atServedUrl(ctx));
  } finally {
    await ctx.db.close();
  }
}
