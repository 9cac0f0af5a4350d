import { constants, type X509Certificate } from "node:crypto";
import { once } from "node:events";
import { isIP } from "node:net";
import { connect, type TLSSocket } from "node:tls";
import { domainToASCII } from "node:url";
import { audit } from "@/lib/core/audit/audit";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { limits } from "@/lib/pki/limits";
import type { Warning } from "@/lib/pki/views";
import { type Certificate, readCertificate } from "@/lib/pki/x509/certificate";
import { Issuers } from "@/lib/pki/x509/chain";
import { describeCertificate } from "@/lib/pki/x509/describe";
import { chainWarnings } from "@/lib/pki/x509/warnings";
import type { ExaminedServer, ServerToExamine } from "./schema";

const reasons: Record<string, string> = {
  ABORT_ERR: "did not finish a handshake in time",
  ECONNREFUSED: "refused the connection",
  ECONNRESET: "closed the connection during the handshake",
  ENOTFOUND: "is not a known host",
  EAI_AGAIN: "is not a known host",
  EHOSTUNREACH: "cannot be reached",
  ENETUNREACH: "cannot be reached",
  ERR_SSL_WRONG_VERSION_NUMBER: "does not speak TLS",
  ERR_SSL_SSLV3_ALERT_HANDSHAKE_FAILURE: "refused the handshake; it may demand a client certificate",
};

function asciiHost(field: string, text: string): string {
  const bare = text.replace(/^\[(.*)\]$/, "$1");
  const host = isIP(bare) ? bare : domainToASCII(bare);
  if (!host) throw fieldError(field, "Enter a host name or an IP address, without a port.");
  return host;
}

/** Accepts any certificate and any old protocol: the point is to look, and nothing is ever sent. */
async function shakeHands(
  host: string,
  name: string,
  { port, timeout }: ServerToExamine,
): Promise<TLSSocket> {
  const socket = connect({
    host,
    port,
    servername: isIP(name) ? undefined : name,
    rejectUnauthorized: false,
    minVersion: "TLSv1",
    ciphers: "DEFAULT:@SECLEVEL=0",
    secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT,
  });
  try {
    await once(socket, "secureConnect", { signal: AbortSignal.timeout(Math.round(timeout * SECOND)) });
    return socket;
  } catch (cause) {
    socket.on("error", () => {}).destroy();
    const { code = "" } = cause as NodeJS.ErrnoException;
    throw new KeysteadError(
      "server_unreachable",
      `${host}:${port} ${reasons[code] ?? `failed the handshake (${code})`}.`,
      { cause },
    );
  }
}

function chainFrom(leaf: X509Certificate): Certificate[] {
  const chain: Certificate[] = [];
  for (
    let link: X509Certificate | undefined = leaf;
    link && chain.length < limits["certificates in a chain"];
    link = link.issuerCertificate
  )
    chain.push(readCertificate(link.raw));
  return chain;
}

export async function examineServer(ctx: Context, server: ServerToExamine): Promise<ExaminedServer> {
  const host = asciiHost("host", server.host);
  const name = asciiHost("serverName", server.serverName ?? host);
  // A failed attempt tells the caller something about the network too.
  await ctx.db.write((tx) => audit(tx, ctx, "server.examined", `${host}:${server.port}`));
  const socket = await shakeHands(host, name, server);
  const [leaf, protocol, cipher] = [
    socket.getPeerX509Certificate(),
    socket.getProtocol() ?? "",
    socket.getCipher().standardName,
  ];
  socket.on("error", () => {}).destroy();
  if (!leaf)
    throw new KeysteadError("server_unreachable", `${host}:${server.port} presented no certificate.`);

  const chain = chainFrom(leaf);
  const warnings: Warning[] = chainWarnings(chain, new Issuers([]));
  if (!(isIP(name) ? leaf.checkIP(name) : leaf.checkHost(name)))
    warnings.unshift({ code: "name_mismatch", message: `The certificate is not for ${name}.` });
  if (/^TLSv1(\.1)?$/.test(protocol))
    warnings.push({
      code: "old_protocol",
      message: `The server speaks only ${protocol}, which current programs refuse.`,
    });
  return {
    protocol,
    cipher,
    chain: chain.map((certificate) => describeCertificate(certificate, ctx.clock.now())),
    warnings,
  };
}
