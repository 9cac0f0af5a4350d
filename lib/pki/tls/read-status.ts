import type { Context } from "@/lib/core/context";
import { describeCertificate, summariseCertificate } from "@/lib/formats/x509/describe";
import { listenerTrust } from "./clients/authenticate-client";
import type { TlsStatus } from "./schema";
import { servedIdentity } from "./server/server-identity";

export async function readTlsStatus(ctx: Context): Promise<TlsStatus> {
  const { url, pkiUrl, pkiPort = null, tls, clientCertificates } = ctx.config;
  const { mode, header = null, ocsp, crl, cacheSize, cacheSeconds } = clientCertificates;
  const trusted = mode === "none" ? [] : (await listenerTrust(ctx)).anchors.map(summariseCertificate);
  return {
    url,
    pkiUrl,
    pkiPort,
    source: tls?.source ?? null,
    chain: (servedIdentity(ctx)?.chain ?? []).map((each) => describeCertificate(each, ctx.clock.now())),
    clientCertificates: { mode, header, trusted, ocsp, crl, cacheSize, cacheSeconds },
  };
}
