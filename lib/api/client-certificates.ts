import type { IncomingMessage } from "node:http";
import { type DetailedPeerCertificate, TLSSocket } from "node:tls";
import proxyAddr from "proxy-addr";
import type { Config } from "@/lib/core/config";
import { KeysteadError } from "@/lib/core/errors";
import { unlessDamaged } from "@/lib/formats/faults";
import { type Certificate, certificatesFromPem, readCertificate } from "@/lib/formats/x509/certificate";

const MAX_CHAIN_LENGTH = 8;

/** A connection's certificates cannot change, since the listener refuses renegotiation. */
const bySocket = new WeakMap<TLSSocket, Certificate[]>();

function fromHandshake(socket: TLSSocket): Certificate[] {
  const chain = bySocket.get(socket) ?? [];
  if (chain.length > 0) return chain;
  let link: Partial<DetailedPeerCertificate> | undefined = socket.getPeerCertificate(true);
  while (link?.raw && chain.length < MAX_CHAIN_LENGTH) {
    chain.push(readCertificate(link.raw));
    link = link.issuerCertificate === link ? undefined : link.issuerCertificate;
  }
  bySocket.set(socket, chain);
  return chain;
}

/** For a client without a certificate, Caddy sends its placeholder as it stands, and Apache `(null)`. */
const NO_CERTIFICATE = /^(|\{http\.request\.tls\.[\w.]+\}|\(null\))$/;

/** nginx sends PEM with percent escapes, Caddy and HAProxy base64, and RFC 9440 base64 between colons. */
function fromHeader(value: string): Certificate[] {
  const text = value.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  if (text.includes("-----")) return certificatesFromPem(text).slice(0, MAX_CHAIN_LENGTH);
  return [readCertificate(Buffer.from(text, "base64"))];
}

/**
 * The certificates that the client presented, leaf first. It has proved that it holds the key; nothing else is checked
 * yet.
 */
export function presentedCertificates(config: Config, { socket, headers }: IncomingMessage): Certificate[] {
  const { mode, header } = config.clientCertificates;
  if (mode === "none") return [];
  const isProxied = header && proxyAddr.compile(config.trustedProxies)(socket.remoteAddress ?? "", 0);
  const value = isProxied ? String(headers[header] ?? "") : "";
  const chain = unlessDamaged(() => {
    if (isProxied) return NO_CERTIFICATE.test(value) ? [] : fromHeader(value);
    return socket instanceof TLSSocket ? fromHandshake(socket) : [];
  });
  if (!chain)
    throw new KeysteadError("client_certificate_refused", "Your client certificate cannot be read.");
  return chain;
}
