import { LRUCache } from "lru-cache";
import type { Context } from "@/lib/core/context";
import type { Reader, Rows } from "@/lib/core/database/database";
import { KeysteadError } from "@/lib/core/errors";
import { perPortal } from "@/lib/core/per-portal";
import type { SealedPlace } from "@/lib/core/sealing";
import { nameKey } from "@/lib/core/text";
import type { PrivateKey } from "@/lib/formats/keys/private-key";
import { type Signer, signerFor } from "@/lib/formats/keys/signatures";
import { type Certificate, certificatesFromPem } from "@/lib/formats/x509/certificate";
import type { Issuer } from "@/lib/formats/x509/issue-certificate";

export type Authority = Omit<Rows.Authority, "nameKey" | "createdAt" | "search">;

/** An authority that can sign. */
export interface OpenAuthority extends Issuer {
  row: Authority;
  chain: Certificate[];
}

export function placeOfAuthorityKey(id: string): SealedPlace {
  return `Authority.sealedKey:${id}`;
}

export async function requireAuthority(db: Reader, name: string): Promise<Authority> {
  // Hand-written, since every issuance runs it.
  const [row] = await db.query<Authority>`
    SELECT "id", "name", "parentId", "sha256", "chain", "request", "keySha256", "sealedKey", "keyCopiedAt",
           "crlDays", "revision", "acme"
    FROM "Authority" WHERE "nameKey" = ${nameKey(name)}`;
  if (!row) throw new KeysteadError("not_found", `There is no authority named "${name}".`);
  return row;
}

const parsedChains = new LRUCache<string, Certificate[]>({
  max: 256,
  memoMethod: (pem) => certificatesFromPem(pem),
});

/** Empty while the authority waits for its certificate. */
export function chainOf({ chain }: Pick<Authority, "chain">): Certificate[] {
  return parsedChains.memo(chain);
}

export function certificateOf(row: Authority): Certificate {
  const [certificate] = chainOf(row);
  if (certificate) return certificate;
  const message = `"${row.name}" has no certificate yet. Have its request signed, and upload the reply.`;
  throw new KeysteadError("authority_unavailable", message);
}

export function unsealKey(ctx: Context, { id, name, sealedKey }: Authority): PrivateKey {
  if (sealedKey) return ctx.sealer.open(placeOfAuthorityKey(id), sealedKey);
  const message = `"${name}" is offline. Sign where its key is kept, or bring the key back first.`;
  throw new KeysteadError("authority_unavailable", message);
}

/** Loading a key costs many times as much as a signature. */
const signersOf = perPortal(() => new LRUCache<string, Signer>({ max: 64 }));

export function forgetKey(ctx: Context, { id }: Pick<Authority, "id">): void {
  signersOf(ctx).delete(id);
}

export function openAuthority(ctx: Context, row: Authority): OpenAuthority {
  const certificate = certificateOf(row);
  if (!row.sealedKey) forgetKey(ctx, row);
  const signers = signersOf(ctx);
  const signer = signers.get(row.id) ?? signerFor(unsealKey(ctx, row));
  signers.set(row.id, signer);
  return { row, certificate, chain: chainOf(row), signer };
}

export function findAuthority(db: Reader, name: string): Promise<Rows.Authority | null> {
  return db.authority.findUnique({ where: { nameKey: nameKey(name) } });
}

export function authorityOf(
  db: Reader,
  { authorityId: id }: Rows.IssuedCertificate,
): Promise<Rows.Authority> {
  return db.authority.findUniqueOrThrow({ where: { id } });
}

/** Hand-written, since every request with a client certificate runs it. */
export async function ownChains(ctx: Context): Promise<{ nameKey: string; chain: Certificate[] }[]> {
  const rows = await ctx.db.read.query<{ nameKey: string; chain: string }>`
    SELECT "nameKey", "chain" FROM "Authority" ORDER BY "nameKey"`;
  return rows.map((row) => ({ nameKey: row.nameKey, chain: chainOf(row) }));
}
