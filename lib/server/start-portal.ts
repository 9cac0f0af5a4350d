import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { type Clock, SECOND } from "@/lib/core/clock";
import type { Config } from "@/lib/core/config";
import { type Context, systemActor } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { openContext } from "@/lib/core/open-context";
import { rememberServedUrl } from "@/lib/core/settings/served-url";
import { installBuiltIns } from "@/lib/identity/install-built-ins";
import { findWayIn, type WayIn } from "@/lib/identity/way-in";
import { adoptSmtpUrl } from "@/lib/mail/connections/adopt-smtp-url";
import { startBackgroundWork } from "./background-work";
import { createRequestHandler } from "./handle-request";
import { startPages } from "./serve-pages";

export interface PortalOptions {
  /** "dev" compiles pages on demand; "none" serves the API alone. */
  pages: "built" | "dev" | "none";
  clock?: Clock;
}

export interface Portal {
  ctx: Context;
  wayIn: WayIn;
  /** Lets requests and mails that are under way finish, then closes the database. */
  stop(): Promise<void>;
}

const GRACE = 10 * SECOND;

async function listen(server: Server, { host, port }: Config): Promise<void> {
  await once(server.listen(port, host), "listening").catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "EADDRINUSE" ? "another program is using it" : messageOf(cause);
    const message = `Cannot listen on port ${port} of ${host}: ${reason}. Change PORT or KEYSTEAD_HOST.`;
    throw new KeysteadError("bad_configuration", message, { cause });
  });
}

async function closeListener(server: Server): Promise<void> {
  // A kept-alive connection turns idle only once its request is answered.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
  clearTimeout(deadline);
}

export async function startPortal(config: Config, options: PortalOptions): Promise<Portal> {
  const ctx = await openContext(config, { actor: systemActor, mayCreate: true, clock: options.clock });
  // Longer than a proxy keeps its own connections, so that it never reuses one that is being closed.
  const server = createServer({ keepAliveTimeout: 75 * SECOND, requestTimeout: 120 * SECOND });
  try {
    await installBuiltIns(ctx);
    await adoptSmtpUrl(ctx);
    const pages =
      options.pages === "none" ? undefined : await startPages(ctx, server, options.pages === "dev");
    server.on("request", createRequestHandler(ctx, pages));
    await listen(server, config);
    await rememberServedUrl(ctx);
    const wayIn = await findWayIn(ctx);
    const work = startBackgroundWork(ctx);
    const stop = async (): Promise<void> => {
      await Promise.all([closeListener(server), ...work.map((loop) => loop.stop())]);
      await pages?.close();
      await ctx.db.close();
    };
    return { ctx, wayIn, stop };
  } catch (error) {
    await closeListener(server);
    await ctx.db.close();
    throw error;
  }
}
