import { readFile } from "node:fs/promises";
import type { Context } from "@/lib/core/context";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { perPortal } from "@/lib/core/per-portal";
import { nameKey } from "@/lib/core/text";
import { readCertificates } from "@/lib/formats/files/read-objects";
import type { Certificate } from "@/lib/formats/x509/certificate";
import type { Trust } from "@/lib/formats/x509/validate-path";
import { certificateRefused } from "@/lib/identity";
import { ownChains } from "@/lib/pki/authorities";
import { verifyClient } from "./verify-client";

const outsideOf = perPortal((): { anchors: Certificate[] } => ({ anchors: [] }));

/** If this throws, the issuers that were read last stay trusted. */
export async function loadExternalAnchors(ctx: Context): Promise<void> {
  const { caFile } = ctx.config.clientCertificates;
  try {
    if (caFile) outsideOf(ctx).anchors = readCertificates(await readFile(caFile));
  } catch (cause) {
    throw new KeysteadError("bad_configuration", `KEYSTEAD_CLIENT_CA names ${caFile}. ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** A misspelt name would shut everyone out, and so stops the start. */
export async function requireNamedAuthorities(ctx: Context): Promise<void> {
  const known = (await ownChains(ctx)).map((own) => own.nameKey);
  const unknown = ctx.config.clientCertificates.authorities.find((name) => !known.includes(nameKey(name)));
  if (unknown)
    throw new KeysteadError(
      "bad_configuration",
      `KEYSTEAD_CLIENT_AUTHORITIES names "${unknown}", which is no authority.`,
    );
}

export async function listenerTrust(ctx: Context): Promise<Required<Trust>> {
  const { authorities, caFile } = ctx.config.clientCertificates;
  const own = await ownChains(ctx);
  const trustsAll = authorities.length === 0 && !caFile;
  const trusted = own.filter((each) => trustsAll || authorities.map(nameKey).includes(each.nameKey));
  return {
    anchors: [...trusted.flatMap(({ chain }) => chain.slice(0, 1)), ...outsideOf(ctx).anchors],
    intermediates: own.flatMap(({ chain }) => chain),
  };
}

/** Runs for each request, not each connection, so that a revocation also ends those that are kept open. */
export async function authenticateClient(ctx: Context, presented: Certificate[]): Promise<void> {
  const isOptional = ctx.config.clientCertificates.mode !== "required";
  if (presented.length === 0) {
    if (isOptional) return;
    const message = "This portal needs a client certificate. Install one, and start the browser again.";
    throw new KeysteadError("client_certificate_required", message);
  }
  const verdict = await verifyClient(ctx, presented, await listenerTrust(ctx));
  // Where a certificate is optional, one from an unknown issuer is ignored. An identity service may still trust it.
  if (!Array.isArray(verdict) && !(isOptional && verdict.code === "untrusted"))
    throw certificateRefused(verdict);
}
