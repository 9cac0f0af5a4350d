import type { Context } from "@/lib/core/context";
import type { Reader } from "@/lib/core/database/database";
import { byName, type ListQuery, type Page, toPage } from "@/lib/core/paging";
import { readRequestFile } from "@/lib/formats/files/read-objects";
import { keyLabel } from "@/lib/formats/keys/key-types";
import { describePublicKey } from "@/lib/formats/keys/public-key";
import { formatName, sameName } from "@/lib/formats/names/name";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { describeCertificate } from "@/lib/formats/x509/describe";
import { acmeRootOf, addressesOf } from "./addresses";
import { type Authority, chainOf, requireAuthority } from "./load-authority";
import { firstRevoked } from "./revocation/status";
import { type AuthoritySummary, type AuthorityView, parseAcmeSettings } from "./schema";

async function statusOf(db: Reader, row: Authority, now: Date): Promise<AuthoritySummary["status"]> {
  const chain = chainOf(row);
  if (chain.length === 0) return "waiting";
  if (await firstRevoked(db, chain)) return "revoked";
  if (chain.some(({ notAfter }) => notAfter < now)) return "expired";
  return row.sealedKey ? "active" : "offline";
}

export function parentOf(db: Reader, { parentId }: Authority): Promise<Authority | null> {
  return parentId ? db.authority.findUnique({ where: { id: parentId } }) : Promise.resolve(null);
}

async function summarise({ db, clock }: Context, row: Authority): Promise<AuthoritySummary> {
  const [own] = chainOf(row);
  const { subject, spki } = own ?? readRequestFile(Buffer.from(row.request ?? ""));
  return {
    name: row.name,
    parent: (await parentOf(db.read, row))?.name ?? null,
    kind: own && sameName(own.subject, own.issuer) ? "root" : "subordinate",
    status: await statusOf(db.read, row, clock.now()),
    subject: formatName(subject),
    key: keyLabel(describePublicKey(spki)),
    notAfter: own?.notAfter.toISOString() ?? null,
    acmeEnabled: parseAcmeSettings(row.acme).enabled,
  };
}

export async function listAuthorities(ctx: Context, query: ListQuery): Promise<Page<AuthoritySummary>> {
  const rows = await ctx.db.read.authority.findMany(byName(query));
  const { items, next } = toPage(
    rows,
    query,
    (row) => row.nameKey,
    (row) => summarise(ctx, row),
  );
  return { items: await Promise.all(items), next };
}

export async function getAuthority(ctx: Context, name: string): Promise<AuthorityView> {
  const row = await requireAuthority(ctx.db.read, name);
  const crl = await ctx.db.read.authorityCrl.findUnique({
    where: { authorityId: row.id },
    omit: { der: true },
  });
  const chain = chainOf(row);
  return {
    ...(await summarise(ctx, row)),
    crlDays: row.crlDays,
    acme: parseAcmeSettings(row.acme),
    certificate: certificatesToPem(chain.slice(0, 1)) || null,
    chain: chain.map((certificate) => describeCertificate(certificate, ctx.clock.now())),
    request: row.request,
    hasKey: row.sealedKey !== null,
    keyCopiedAt: row.keyCopiedAt?.toISOString() ?? null,
    addresses: {
      ...addressesOf(ctx.config, row.name),
      acme: `${acmeRootOf(ctx.config, row.name)}/directory`,
    },
    crl: crl && {
      number: crl.number,
      thisUpdate: crl.thisUpdate.toISOString(),
      nextUpdate: crl.nextUpdate.toISOString(),
    },
  };
}

export interface AuthorityExpiry {
  name: string;
  certificate: Date | undefined;
  crl: Date | undefined;
}

/** When each authority's certificate and CRL end. */
export async function listAuthorityExpiries(db: Reader): Promise<AuthorityExpiry[]> {
  const rows = await db.authority.findMany({
    select: {
      name: true,
      certificate: { select: { notAfter: true } },
      crl: { select: { nextUpdate: true } },
    },
  });
  return rows.map(({ name, certificate, crl }) => ({
    name,
    certificate: certificate?.notAfter,
    crl: crl?.nextUpdate,
  }));
}

export async function listAuthorityNames(db: Reader): Promise<string[]> {
  return (await db.authority.findMany({ select: { name: true } })).map(({ name }) => name);
}

/** In PEM. An authority that still waits for its certificate has none. */
export async function listAuthorityChains(db: Reader): Promise<string[]> {
  return (await db.authority.findMany({ select: { chain: true } })).map(({ chain }) => chain).filter(Boolean);
}
