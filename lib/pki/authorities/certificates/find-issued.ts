import type { Context } from "@/lib/core/context";
import type { Prisma, Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { matchingWords, type Page, toPage } from "@/lib/core/paging";
import { holds } from "@/lib/core/permissions/permission-set";
import type { Certificate } from "@/lib/formats/x509/certificate";
import { describeCertificate, summariseCertificate } from "@/lib/formats/x509/describe";
import { toCertificate } from "@/lib/pki/inventory";
import { findKeyPairsWith } from "@/lib/pki/keystores";
import { type Authority, requireAuthority } from "../load-authority";
import type { IssuedQuery, IssuedSummary, IssuedView } from "./schema";

export type Issued = Rows.IssuedCertificate & { parsed: Certificate };

const withDer = { certificate: { select: { der: true } } } as const;

function toIssued({
  certificate,
  ...row
}: Prisma.IssuedCertificateGetPayload<{ include: typeof withDer }>): Issued[] {
  return certificate ? [{ ...row, parsed: toCertificate(certificate) }] : [];
}

/** Takes a serial as openssl, keytool and browsers print it. */
export async function requireIssued(db: Reader, authority: Authority, written: string): Promise<Issued> {
  const digits = written
    .toLowerCase()
    .replace(/^0x|[\s:]/g, "")
    .replace(/^0+/, "");
  const where = { authorityId: authority.id, serial: digits.length % 2 ? `0${digits}` : digits };
  const [issued] = (await db.issuedCertificate.findMany({ where, include: withDer })).flatMap(toIssued);
  if (!issued) throw new KeysteadError("not_found", `"${authority.name}" has issued no serial ${written}.`);
  return issued;
}

function factsOf(row: Issued, now: Date): Omit<IssuedSummary, keyof ReturnType<typeof summariseCertificate>> {
  const revocation = row.reason === "certificateHold" ? "held" : "revoked";
  return {
    status: row.revokedAt ? revocation : row.parsed.notAfter < now ? "expired" : "valid",
    profile: row.profile ?? "",
    issuedBy: row.issuedBy,
    acme: row.acmeAccountId !== null,
    renewedAs: row.renewedAs,
    revokedAt: row.revokedAt?.toISOString() ?? null,
    reason: row.reason,
  };
}

function having(status: IssuedQuery["status"], now: Date): Prisma.IssuedCertificateWhereInput {
  if (status === "held") return { reason: "certificateHold" };
  if (status === "revoked") return { reason: { not: "certificateHold" } };
  return status ? { revokedAt: null, notAfter: status === "valid" ? { gte: now } : { lt: now } } : {};
}

/** Newest first. */
export async function listIssued(
  ctx: Context,
  name: string,
  query: IssuedQuery,
): Promise<Page<IssuedSummary>> {
  const [{ id }, now] = [await requireAuthority(ctx.db.read, name), ctx.clock.now()];
  const rows = await ctx.db.read.issuedCertificate.findMany({
    where: {
      authorityId: id,
      id: { lt: query.cursor },
      sha256: { not: null },
      AND: [having(query.status, now), ...matchingWords(query.q).map((certificate) => ({ certificate }))],
    },
    include: withDer,
    orderBy: { id: "desc" },
    take: query.limit + 1,
  });
  return toPage(
    rows.flatMap(toIssued),
    query,
    (row) => row.id,
    (row) => ({ ...summariseCertificate(row.parsed), ...factsOf(row, now) }),
  );
}

export async function getIssued(ctx: Context, name: string, serial: string): Promise<IssuedView> {
  const authority = await requireAuthority(ctx.db.read, name);
  const [row, now] = [await requireIssued(ctx.db.read, authority, serial), ctx.clock.now()];
  const maySeeEntries = holds(ctx.actor.rules, "pki:keystores:view");
  return {
    ...describeCertificate(row.parsed, now),
    ...factsOf(row, now),
    chain: authority.chain,
    entries: maySeeEntries ? await findKeyPairsWith(ctx.db.read, row.parsed.sha256) : [],
  };
}
