import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Context } from "@/lib/core/context";
import { perPortal } from "@/lib/core/per-portal";
import { type Certificate, titleOf } from "@/lib/formats/x509/certificate";
import { Issuers } from "@/lib/formats/x509/chain";
import {
  findPath,
  type PathFault,
  periodFault,
  type Trust,
  usageFault,
} from "@/lib/formats/x509/validate-path";
import { linksOf, recordOf, statusIn } from "@/lib/pki/authorities";
import { stateByCrl, stateByOcsp } from "./external-revocation";
import { revocationFault, revokedFault } from "./revocation-rules";

interface Paths {
  /** Up to the anchor. */
  path: Certificate[];
  /**
   * `path`, continued through the issuers that the portal itself knows. Any of them may have revoked the one below it.
   */
  whole: Certificate[];
}

/** Signatures need checking only once for each combination of certificates. */
const pathsOf = perPortal(
  ({ config }) => new LRUCache<string, Paths | PathFault>({ max: config.clientCertificates.cacheSize }),
);

function pathsFor(ctx: Context, presented: Certificate[], trust: Trust): Paths | PathFault {
  const lists = [presented, trust.anchors, trust.intermediates ?? []];
  const key = hash("sha256", lists.map((list) => list.map(({ sha256 }) => sha256).join()).join(" "));
  const known = pathsOf(ctx).get(key);
  if (known) return known;
  const path = findPath(presented, trust);
  const above = (anchor: Certificate): Certificate[] =>
    new Issuers(trust.intermediates ?? []).chainOf(anchor);
  const paths = Array.isArray(path)
    ? { path, whole: [...path.slice(0, -1), ...path.slice(-1).flatMap(above)] }
    : path;
  pathsOf(ctx).set(key, paths);
  return paths;
}

/** The portal's own records are always asked, and never cached. */
async function linkFault(
  ctx: Context,
  certificate: Certificate,
  issuer: Certificate,
  mayFetch: boolean,
): Promise<PathFault | undefined> {
  const own = statusIn(await recordOf(ctx.db.read, certificate, issuer)).state;
  if (own !== "unknown" || !mayFetch)
    return own === "revoked" ? revokedFault(titleOf(certificate)) : undefined;

  const { ocsp, crl } = ctx.config.clientCertificates;
  const checks = [
    { name: "OCSP", demand: ocsp, ask: stateByOcsp },
    { name: "a CRL", demand: crl, ask: stateByCrl },
  ].filter(({ demand }) => demand !== "none");
  const answers = await Promise.all(
    checks.map(async ({ ask, ...source }) => ({ ...source, state: await ask(ctx, certificate, issuer) })),
  );
  return revocationFault(titleOf(certificate), answers);
}

/** The path of a certificate that a TLS client may use now, or why it may not. */
export async function verifyClient(
  ctx: Context,
  presented: Certificate[],
  trust: Trust,
): Promise<Certificate[] | PathFault> {
  const paths = pathsFor(ctx, presented, trust);
  if ("code" in paths) return paths;
  const { path, whole } = paths;
  const fault = periodFault(path, ctx.clock.now()) ?? usageFault(path, "clientAuth");
  if (fault) return fault;
  const faults = await Promise.all(
    linksOf(whole).map(([certificate, issuer], index) =>
      linkFault(ctx, certificate, issuer, index < path.length - 1),
    ),
  );
  return faults.find(Boolean) ?? path;
}
