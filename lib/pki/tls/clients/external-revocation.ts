import { LRUCache } from "lru-cache";
import { SECOND } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { messageOf } from "@/lib/core/errors";
import { fetchBytes } from "@/lib/core/fetch-bytes";
import { perPortal } from "@/lib/core/per-portal";
import { limits } from "@/lib/formats/limits";
import { writeOcspRequest } from "@/lib/formats/ocsp/request";
import { readOcspResponse, type Status } from "@/lib/formats/ocsp/response";
import { crlAddressesOf, ocspAddressesOf } from "@/lib/formats/x509/addresses";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { isAuthority } from "@/lib/formats/x509/extensions";
import type { ExternalCrl } from "@/lib/pki/authorities";
import { inWorker } from "@/lib/pki/authorities";
import type { Period, State } from "./revocation-rules";
import { endOf, isCurrent, stateInCrl } from "./revocation-rules";

// The addresses come from a certificate whose path is already validated, so a stranger cannot choose them.

type Answer = Period & { status: Status };

const TIMEOUT = 5 * SECOND;
/** So that a responder that is down does not hold up every request. */
const FAILURE_CACHE_TIME = 10 * SECOND;
const MAX_ADDRESSES = 2;

interface Cached<Value> {
  value: Promise<Value | undefined>;
  until: number;
}

const cachesOf = perPortal(({ config }) => {
  const { cacheSize } = config.clientCertificates;
  return {
    answers: new LRUCache<string, Cached<Answer>>({ max: cacheSize }),
    crls: new LRUCache<string, Cached<ExternalCrl>>({ max: Math.min(cacheSize, 32) }),
  };
});

/** Requests that arrive together share one fetch. `undefined` means that nothing current could be had. */
function cached<Value extends Period>(
  ctx: Context,
  cache: LRUCache<string, Cached<Value>>,
  key: string,
  load: () => Promise<Value>,
): Promise<Value | undefined> {
  const now = (): number => ctx.clock.now().getTime();
  const known = cache.get(key);
  if (known && known.until > now()) return known.value;
  const lifetime = ctx.config.clientCertificates.cacheSeconds * SECOND;
  async function fetchCurrent(): Promise<Value | undefined> {
    try {
      const value = await load();
      if (!isCurrent(value, ctx.clock.now())) throw new Error("it has lapsed, or is dated in the future");
      kept.until = Math.min(now() + lifetime, endOf(value));
      return value;
    } catch (error) {
      ctx.log.warn({ asked: key, reason: messageOf(error) }, "no revocation status");
      kept.until = now() + Math.min(lifetime, FAILURE_CACHE_TIME);
      return undefined;
    }
  }
  const kept: Cached<Value> = {
    value: Promise.resolve().then(fetchCurrent),
    until: Number.POSITIVE_INFINITY,
  };
  cache.set(key, kept);
  return kept.value;
}

export async function stateByOcsp(
  ctx: Context,
  certificate: Certificate,
  issuer: Certificate,
): Promise<State> {
  for (const address of ocspAddressesOf(certificate).slice(0, MAX_ADDRESSES)) {
    const answer = await cached(ctx, cachesOf(ctx).answers, `${address} ${certificate.sha256}`, async () => {
      const post = { type: "application/ocsp-request", body: writeOcspRequest(certificate, issuer) };
      const bytes = await fetchBytes(address, { post, maxBytes: 64 * 1024, timeout: TIMEOUT });
      return readOcspResponse(bytes, { certificate, issuer, now: ctx.clock.now() });
    });
    if (answer) return answer.status.state;
  }
  return "unknown";
}

export async function stateByCrl(
  ctx: Context,
  certificate: Certificate,
  issuer: Certificate,
): Promise<State> {
  for (const address of crlAddressesOf(certificate).slice(0, MAX_ADDRESSES)) {
    const crl = await cached(ctx, cachesOf(ctx).crls, `${address} ${issuer.sha256}`, async () => {
      const bytes = await fetchBytes(address, {
        maxBytes: limits["bytes in a file"],
        timeout: TIMEOUT,
        mayFollow: () => true,
      });
      return inWorker("readExternalCrl", bytes, address, issuer);
    });
    const state = crl ? stateInCrl(crl, certificate.serial, isAuthority(certificate)) : "unknown";
    if (state !== "unknown") return state;
  }
  return "unknown";
}
