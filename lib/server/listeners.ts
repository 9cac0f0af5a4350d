import { constants } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { createServer as createTlsServer, Server as TlsServer } from "node:https";
import type { SecureContextOptions } from "node:tls";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { type Repeating, repeat } from "@/lib/core/repeat";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import type { ServerIdentity } from "@/lib/pki/tls";
import {
  loadExternalAnchors,
  loadServerIdentity,
  requireNamedAuthorities,
  servedIdentity,
  toKeyAndCert,
} from "@/lib/pki/tls";

const GRACE = 10 * SECOND;
const RELOAD_PAUSE = 2 * SECOND;

// Longer than a proxy keeps its own connections, so that it never reuses one that is being closed.
const timeouts = { keepAliveTimeout: 75 * SECOND, requestTimeout: 120 * SECOND };

const asksForCertificates = ({ config }: Context): boolean => config.clientCertificates.mode !== "none";

function contextOptions(ctx: Context, identity: ServerIdentity): SecureContextOptions {
  // A resumed session would come without the client's chain.
  const tickets = asksForCertificates(ctx) ? constants.SSL_OP_NO_TICKET : 0;
  return {
    ...toKeyAndCert(identity),
    minVersion: "TLSv1.2",
    secureOptions: tickets | constants.SSL_OP_NO_RENEGOTIATION,
  };
}

export function createPlainListener(): Server {
  return createServer(timeouts);
}

/** The handshake lets every client through: each request is judged by itself, and a refusal can say why. */
export async function createListener(ctx: Context): Promise<Server> {
  const identity = ctx.config.tls && (await loadServerIdentity(ctx, ctx.config.tls));
  await loadExternalAnchors(ctx);
  await requireNamedAuthorities(ctx);
  if (!identity) return createPlainListener();
  const clients = { requestCert: asksForCertificates(ctx), rejectUnauthorized: false };
  return createTlsServer({
    ...timeouts,
    ...clients,
    ...contextOptions(ctx, identity),
    handshakeTimeout: 60 * SECOND,
  });
}

/** New connections get a replaced or renewed certificate; open ones go on. */
export function keepTlsCurrent(ctx: Context, server: Server): Repeating[] {
  const { tls, clientCertificates } = ctx.config;
  let served = certificatesToPem(servedIdentity(ctx)?.chain ?? []);
  const reload = async (): Promise<void> => {
    const identity = tls && (await loadServerIdentity(ctx, tls));
    if (!identity || !(server instanceof TlsServer) || certificatesToPem(identity.chain) === served) return;
    served = certificatesToPem(identity.chain);
    server.setSecureContext(contextOptions(ctx, identity));
    ctx.log.info({ serial: identity.chain[0]?.serial }, "serving a new certificate");
  };
  return [
    ...(tls ? [repeat(ctx.log, "reloading the certificate", RELOAD_PAUSE, reload)] : []),
    ...(clientCertificates.caFile
      ? [repeat(ctx.log, "reloading client CAs", RELOAD_PAUSE, () => loadExternalAnchors(ctx))]
      : []),
  ];
}

export async function listen(server: Server, host: string, port: number, setting: string): Promise<void> {
  await once(server.listen(port, host), "listening").catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "EADDRINUSE" ? "another program is using it" : messageOf(cause);
    const message = `Cannot listen on port ${port} of ${host}: ${reason}. Change ${setting} or KEYSTEAD_HOST.`;
    throw new KeysteadError("bad_configuration", message, { cause });
  });
}

export async function closeListener(server: Server): Promise<void> {
  // A kept-alive connection turns idle only once its request is answered.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const closed = new Promise((resolve) => server.close(resolve));
  // Not even `closeAllConnections` reaches one that is still in its handshake.
  await Promise.race([closed, once(AbortSignal.timeout(GRACE), "abort")]);
  server.closeAllConnections();
  clearInterval(sweep);
}
