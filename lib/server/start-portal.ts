import type { Server } from "node:http";
import type { Clock } from "@/lib/core/clock";
import type { Config } from "@/lib/core/config";
import { type Context, systemActor } from "@/lib/core/context";
import { openContext } from "@/lib/core/open-context";
import { watchForOutdating } from "@/lib/core/outdated";
import { rememberServedUrl } from "@/lib/core/settings/served-url";
import { hooks } from "@/lib/features";
import type { Bootstrap } from "@/lib/identity";
import { bootstrapPortal, installBuiltIns } from "@/lib/identity";
import { adoptSmtpUrl } from "@/lib/notifications";
import { settleRestore } from "@/lib/operations/backups";
import { startBackgroundWork } from "./background-work";
import { createPkiHandler, createRequestHandler } from "./handle-request";
import { closeListener, createListener, createPlainListener, keepTlsCurrent, listen } from "./listeners";
import { startPages } from "./serve-pages";

export interface PortalOptions {
  /** "dev" compiles pages on demand; "none" serves the API alone. */
  pages: "built" | "dev" | "none";
  clock?: Clock;
}

export interface Portal {
  ctx: Context;
  bootstrap: Bootstrap;
  /** Says why, once the master key or the schema has changed. This portal then refuses every write, and must start again. */
  outdated: Promise<string>;
  /** Lets requests and mails that are under way finish, then closes the database. */
  stop(): Promise<void>;
}

export async function startPortal(config: Config, options: PortalOptions): Promise<Portal> {
  const ctx = await openContext(config, { actor: systemActor, hooks, mayCreate: true, clock: options.clock });
  const servers: Server[] = [];
  try {
    await settleRestore(ctx);
    await installBuiltIns(ctx);
    await adoptSmtpUrl(ctx);
    const server = await createListener(ctx);
    servers.push(server);
    const pages =
      options.pages === "none" ? undefined : await startPages(ctx, server, options.pages === "dev");
    server.on("request", createRequestHandler(ctx, pages));
    await listen(server, config.host, config.port, "PORT");
    if (config.pkiPort) {
      const plain = createPlainListener().on("request", createPkiHandler(ctx));
      servers.push(plain);
      await listen(plain, config.host, config.pkiPort, "KEYSTEAD_PKI_PORT");
    }
    await rememberServedUrl(ctx);
    const bootstrap = await bootstrapPortal(ctx);
    const watch = watchForOutdating(ctx);
    const work = [...startBackgroundWork(ctx), ...keepTlsCurrent(ctx, server), watch];
    const stop = async (): Promise<void> => {
      await Promise.all([...servers.map(closeListener), ...work.map((loop) => loop.stop())]);
      await pages?.close();
      await ctx.db.close();
    };
    return { ctx, bootstrap, outdated: watch.outdated, stop };
  } catch (error) {
    await Promise.all(servers.map(closeListener));
    await ctx.db.close();
    throw error;
  }
}
