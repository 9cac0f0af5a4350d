import { once } from "node:events";
import { get as getPlain, type IncomingMessage } from "node:http";
import { get as getSecure } from "node:https";
import { TLSSocket } from "node:tls";
import { SECOND } from "@/lib/core/clock";

export interface Probe {
  status: number;
  /** Whether the answer is that of a healthy portal. */
  isHealthy: boolean;
  /** In milliseconds, how far the `Date` header is ahead of our clock. */
  ahead: number | undefined;
  tls: { notAfter: Date; fault: string | undefined } | undefined;
}

const MAX_RESPONSE_LENGTH = 1000;

/** Asks for `/healthz`. It sends no secret, so it goes on past a bad certificate, and reports that. */
export async function probePortal(url: string, anchors?: string[]): Promise<Probe> {
  const options = {
    agent: false,
    rejectUnauthorized: false,
    ca: anchors,
    signal: AbortSignal.timeout(10 * SECOND),
  };
  const request = (url.startsWith("https:") ? getSecure : getPlain)(`${url}/healthz`, options);
  const [response] = (await once(request, "response")) as [IncomingMessage];
  const { socket, headers, statusCode: status = 0 } = response;
  const ahead = Date.parse(headers.date ?? "") - Date.now();
  const tls =
    socket instanceof TLSSocket
      ? {
          notAfter: new Date(socket.getPeerCertificate().valid_to),
          fault: socket.authorized ? undefined : String(socket.authorizationError),
        }
      : undefined;
  let body = "";
  for await (const piece of response) {
    body += piece;
    if (body.length > MAX_RESPONSE_LENGTH) break;
  }
  const isHealthy = status === 200 && body.includes('"status":"ok"');
  return { status, isHealthy, ahead: Number.isNaN(ahead) ? undefined : ahead, tls };
}
