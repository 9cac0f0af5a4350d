import { after, DAY } from "@/lib/core/clock";
import type { Context } from "@/lib/core/context";
import { messageOf } from "@/lib/core/errors";
import { listAuthorityChains } from "@/lib/pki/authorities";
import { loadServerIdentity } from "@/lib/pki/tls";
import { type Finding, findingsOf } from "./finding";
import { type Probe, probePortal } from "./probe-portal";

const { ok, warning, bad, skipped } = findingsOf("tls");

const SOON = 14 * DAY;

/** What is still wrong for a browser that trusts the portal's own authorities. */
async function faultAmongOwn(
  url: string,
  fault: string,
  ctx: Context | undefined,
): Promise<string | undefined> {
  const anchors = ctx ? await listAuthorityChains(ctx.db.read) : [];
  return anchors.length > 0 ? (await probePortal(url, anchors)).tls?.fault : fault;
}

/** The certificate that a browser gets, whether from the portal or from a proxy. */
export async function checkServedCertificate(
  url: string,
  probe: Probe | undefined,
  ctx: Context | undefined,
): Promise<Finding> {
  if (url.startsWith("http:")) return ok("Plain HTTP is enough on localhost.");
  if (!probe?.tls) return skipped("The address must answer first.");
  const { notAfter, fault } = probe.tls;
  const day = notAfter.toISOString().slice(0, 10);
  if (notAfter < new Date()) return bad(`The certificate expired on ${day}. Replace it.`);
  const remaining = fault && (await faultAmongOwn(url, fault, ctx));
  if ([fault, remaining].includes("ERR_TLS_CERT_ALTNAME_INVALID"))
    return bad(`The certificate is not for ${new URL(url).hostname}. Serve one that has this name.`);
  if (remaining) {
    return bad(
      `The certificate is not trusted (${fault}). Serve its whole chain; name the root of a private CA in NODE_EXTRA_CA_CERTS.`,
    );
  }
  if (notAfter < after(new Date(), SOON)) return warning(`The certificate expires on ${day}. Renew it.`);
  return ok(
    `The certificate is valid until ${day}${fault ? ", for browsers that trust the portal's own CA" : ""}.`,
  );
}

/** A running portal keeps its last good certificate, so files that are broken show only at its next start. */
export async function checkCertificateFiles(ctx: Context): Promise<Finding[]> {
  const { tls } = ctx.config;
  if (!tls || tls.source === "authority") return [];
  return loadServerIdentity(ctx, tls).then(
    () => [],
    (error) => [bad(messageOf(error))],
  );
}
