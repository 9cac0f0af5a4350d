import { constants, type X509Certificate } from "node:crypto";
import { once } from "node:events";
import { isIP } from "node:net";
import { connect, type TLSSocket } from "node:tls";
import { domainToASCII } from "node:url";
import { SECOND } from "@/lib/core/clock";
import { fieldError, KeysteadError } from "@/lib/core/errors";
import { limits } from "@/lib/formats/limits";
import { type Certificate, readCertificate } from "@/lib/formats/x509/certificate";
import type { ServerToExamine } from "./schema";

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

export function asciiHost(field: string, text: string): string {
  const bare = text.replace(/^\[(.*)\]$/, "$1");
  const host = isIP(bare) ? bare : domainToASCII(bare);
  if (!host) throw fieldError(field, "Enter a host name or an IP address, without a port.");
  return host;
}

/** Accepts any certificate and any old protocol: the point is to look, and nothing secret is ever sent. */
export async function tlsHandshake(
  host: string,
  name: string,
  { port, timeout }: ServerToExamine,
  client?: { key: string; cert: string },
): Promise<TLSSocket> {
  const socket = connect({
    ...client,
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

export function chainFrom(leaf: X509Certificate): Certificate[] {
  const chain: Certificate[] = [];
  for (
    let link: X509Certificate | undefined = leaf;
    link && chain.length < limits["certificates in a chain"];
    link = link.issuerCertificate
  )
    chain.push(readCertificate(link.raw));
  return chain;
}
